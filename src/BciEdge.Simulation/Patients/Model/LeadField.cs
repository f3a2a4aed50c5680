using System.Numerics;
using System.Runtime.CompilerServices;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>How much of each of four sources reaches every channel.</summary>
internal sealed class LeadField
{
    private readonly (Vector4 X, Vector4 Y, Vector4 Z, Vector4 W)[] _groups;

    /// <param name="sources">Up to four fields, each with one weight per channel.</param>
    public LeadField(params double[][] sources)
    {
        float Weight(int source, int channel) => (float)(sources.ElementAtOrDefault(source)?.ElementAtOrDefault(channel) ?? 0);
        Vector4 Four(int source, int first) =>
            new(Weight(source, first), Weight(source, first + 1), Weight(source, first + 2), Weight(source, first + 3));

        _groups = [.. Enumerable.Range(0, (sources[0].Length + 3) / 4)
            .Select(group => (Four(0, 4 * group), Four(1, 4 * group), Four(2, 4 * group), Four(3, 4 * group)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Vector4[] sum, Vector4 sources)
    {
        Vector4 x = new(sources.X), y = new(sources.Y), z = new(sources.Z), w = new(sources.W);
        for (int group = 0; group < sum.Length; group++)
        {
            ref var weights = ref _groups[group];
            sum[group] += (weights.X * x) + (weights.Y * y) + ((weights.Z * z) + (weights.W * w));
        }
    }
}
