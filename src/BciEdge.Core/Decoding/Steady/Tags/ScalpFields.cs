using BciEdge.Core.Learning;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>The fields that a source in the brain may spread over the electrodes: smooth ones, and a tilt from one side to the other.</summary>
internal static class ScalpFields
{
    /// <summary>The skull blurs a field over roughly the distance from Cz to C3.</summary>
    private const double BlurRadians = 0.8;

    /// <summary>Vectors whose random sum is such a field. A channel of unknown place is only half tied to the rest.</summary>
    public static double[][] Of(IReadOnlyList<string> channels)
    {
        ElectrodePosition?[] places = [.. channels.Select(name =>
            Electrodes.TryLocate(name, out ElectrodePosition place) ? place : (ElectrodePosition?)null)];
        double[] kernel = [.. places.SelectMany((a, row) => places.Select((b, column) => (a, b) is ({ } one, { } other)
            ? Math.Exp(-Math.Pow(one.RadiansTo(other) / BlurRadians, 2) / 2) + (one.X * other.X)
            : row == column ? 1 : 0.5))];
        var eigen = SymmetricEigen.Of(kernel);
        return [.. Enumerable.Range(0, places.Length)
            .Select(index => Array.ConvertAll(eigen.Vector(index).ToArray(), value => value * Math.Sqrt(Math.Max(0, eigen.Values[index]))))];
    }
}
