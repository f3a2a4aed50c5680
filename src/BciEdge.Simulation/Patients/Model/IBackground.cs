using System.Numerics;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>The EEG that has nothing to do with the stimuli.</summary>
internal interface IBackground
{
    /// <summary>Overwrites the channels with the next sample, in microvolts times <paramref name="level"/>.</summary>
    void Write(Vector4[] channels, float level);
}
