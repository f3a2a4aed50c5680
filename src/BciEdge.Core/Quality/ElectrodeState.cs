namespace BciEdge.Core.Quality;

public enum ElectrodeState
{
    Good,
    Flat,
    Railed,
    Mains,
    Muscle,
    Impedance,
}
