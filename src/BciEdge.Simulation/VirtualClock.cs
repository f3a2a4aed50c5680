using BciEdge.Core.Timing;

namespace BciEdge.Simulation;

/// <summary>Host time that moves only when told to.</summary>
public sealed class VirtualClock : IClock
{
    public HostTime Now { get; private set; }

    public void Advance(double seconds) => Now += seconds;
}
