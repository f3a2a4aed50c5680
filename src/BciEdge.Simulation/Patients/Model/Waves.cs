using System.Numerics;
using System.Runtime.CompilerServices;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>Four bell-shaped deflections, one for each source of a <see cref="LeadField"/>.</summary>
/// <param name="ReachSeconds">From a peak to where it has died away.</param>
internal readonly record struct Waves(Vector4 PeakSeconds, Vector4 ReachSeconds, Vector4 Microvolts)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 At(float seconds)
    {
        Vector4 away = (new Vector4(seconds) - PeakSeconds) / ReachSeconds;
        Vector4 bell = Vector4.MaxNative(Vector4.One - (away * away), Vector4.Zero);
        return bell * bell * bell * Microvolts;
    }

    public Waves Changed(double size, double lateSeconds) =>
        new(PeakSeconds + new Vector4((float)lateSeconds), ReachSeconds, Microvolts * (float)size);

    /// <summary>Each wave's timing and size changed by up to the given shares.</summary>
    public Waves Varied(Random random, double timeShare, double sizeShare)
    {
        Vector4 Factors(double share)
        {
            float One() => (float)random.Around(1, share);
            return new(One(), One(), One(), One());
        }

        return new(PeakSeconds * Factors(timeShare), ReachSeconds * Factors(timeShare), Microvolts * Factors(sizeShare));
    }
}
