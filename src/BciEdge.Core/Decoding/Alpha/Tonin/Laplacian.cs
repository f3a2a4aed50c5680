using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>One channel less the mean of its neighbours, weighted by inverse distance (McFarland et al. 1997).</summary>
public sealed record Laplacian(int Channel, int[] Neighbours, double[] Weights)
{
    private const int MostNeighbours = 8;

    /// <summary>One step of the 10-20 system, also diagonally, but short of the 66 degrees between P3 and P4, whose difference is the signal.</summary>
    private const double ReachRadians = 58 * Math.PI / 180;

    /// <summary>Closer than this, two labels name one place.</summary>
    private const double SamePlaceRadians = 0.01;

    /// <summary>A channel of unknown position, or with fewer than two neighbours in reach, is left as recorded.</summary>
    /// <param name="usable">The channels that may serve as neighbours.</param>
    public static Laplacian At(int channel, IReadOnlyList<string> names, IEnumerable<int> usable)
    {
        (int Index, double Radians)[] near =
        [
            .. usable.Select(other => (Index: other, Radians: Distance(names[channel], names[other])))
                .Where(other => other.Radians is > SamePlaceRadians and < ReachRadians)
                .OrderBy(other => other.Radians)
                .Take(MostNeighbours),
        ];
        double total = near.Sum(other => 1 / other.Radians);
        return near.Length < 2
            ? new Laplacian(channel, [], [])
            : new Laplacian(channel, [.. near.Select(other => other.Index)], [.. near.Select(other => 1 / other.Radians / total)]);
    }

    public double Of(ReadOnlySpan<int> frame)
    {
        double value = frame[Channel];
        for (int index = 0; index < Neighbours.Length; index++)
        {
            value -= Weights[index] * frame[Neighbours[index]];
        }

        return value;
    }

    private static double Distance(string a, string b) =>
        Electrodes.TryLocate(a, out ElectrodePosition first) && Electrodes.TryLocate(b, out ElectrodePosition second)
            ? first.RadiansTo(second)
            : double.PositiveInfinity;
}
