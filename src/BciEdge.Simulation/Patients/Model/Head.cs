using System.Numerics;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>The electrodes' places on a unit sphere, and the fields that sources spread over them.</summary>
internal sealed class Head(IReadOnlyList<string> channels)
{
    private const double PersonalShift = 0.08;

    public IReadOnlyList<string> Channels => channels;

    public Vector3[] Places { get; } = [.. channels.Select(PlaceOf)];

    /// <summary>Channels are computed four at a time.</summary>
    public int Groups => (channels.Count + 3) / 4;

    public static Vector3 LeftEye => Vector3.Normalize(new(-0.6f, 0.75f, -0.3f));

    public static Vector3 Brow => Vector3.Normalize(new(0, 1, -0.2f));

    /// <summary>HEOG lies beside the left eye and any other EOG on the brow. Other unknown names are scattered over the scalp.</summary>
    public static Vector3 PlaceOf(string name, int index = 0)
    {
        if (Electrodes.TryLocate(name, out ElectrodePosition at))
        {
            return new((float)at.X, (float)at.Y, (float)at.Z);
        }

        if (name.Contains("EOG", StringComparison.OrdinalIgnoreCase))
        {
            return name.Contains('H', StringComparison.OrdinalIgnoreCase) ? LeftEye : Brow;
        }

        Random random = Seeds.Generator(index);
        return Vector3.Normalize(new((float)random.Around(0, 1), (float)random.Around(0, 1), (float)random.Around(0.6, 0.4)));
    }

    /// <summary>A Gaussian patch of peak 1. The width is its deviation, as a chord of the unit sphere.</summary>
    public double[] Patch(Vector3 centre, double width) =>
        [.. Places.Select(place => Math.Exp(-Vector3.DistanceSquared(place, centre) / (2 * width * width)))];

    /// <summary>A patch near a named site, moved and resized a little as it is from one person to the next.</summary>
    public double[] PersonalPatch(string site, double width, Random random)
    {
        float Shift() => (float)random.Around(0, PersonalShift);
        return Patch(Vector3.Normalize(PlaceOf(site) + new Vector3(Shift(), Shift(), Shift())), width * random.Around(1, 0.06));
    }
}
