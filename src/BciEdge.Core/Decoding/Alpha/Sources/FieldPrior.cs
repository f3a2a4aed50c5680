using System.Numerics.Tensors;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>The scalp fields that one hemisphere's parieto-occipital alpha source is likely to have, as a second moment over channels.</summary>
internal sealed record FieldPrior(double[] Moment, double[] Precision)
{
    private const double Degree = Math.PI / 180;

    /// <summary>The reference is unknown, and shifts all channels alike.</summary>
    private const double CommonShare = 0.1;

    /// <summary>Real fields are not smooth bumps, and electrodes are never quite in place.</summary>
    private const double RoughShare = 0.05;

    /// <param name="side">-1 for the left hemisphere, +1 for the right.</param>
    public static FieldPrior Of(IReadOnlyList<string> channels, int side)
    {
        int size = channels.Count;
        ElectrodePosition?[] sites = [.. channels.Select(name => Electrodes.TryLocate(name, out var site) ? site : (ElectrodePosition?)null)];
        double[][] fields =
        [
            .. from fromVertex in (double[])[55, 72, 90]
               from fromNose in (double[])[128, 145, 162]
               from width in (double[])[20, 30, 45]
               select Bump(sites, Place(fromVertex * Degree, side * fromNose * Degree), width * Degree),
        ];
        double[] moment = Covariance.Sample(fields);
        for (int channel = 0; channel < size; channel++)
        {
            int at = channel * (size + 1);
            moment[at] += sites[channel] is null ? 1.0 / size : RoughShare * (moment[at] + (CommonShare / size));
        }

        TensorPrimitives.Add<double>(moment, CommonShare / size, moment);
        return new FieldPrior(moment, SmallMatrix.Inverse(moment));
    }

    private static ElectrodePosition Place(double fromVertex, double fromNose) =>
        new(Math.Sin(fromVertex) * Math.Sin(fromNose), Math.Sin(fromVertex) * Math.Cos(fromNose), Math.Cos(fromVertex));

    private static double[] Bump(ElectrodePosition?[] sites, ElectrodePosition centre, double width)
    {
        double[] field = [.. sites.Select(site => site is { } known ? Math.Exp(-Math.Pow(known.RadiansTo(centre) / width, 2) / 2) : 0)];
        double length = TensorPrimitives.Norm<double>(field);
        return length > 0 ? [.. field.Select(value => value / length)] : field;
    }
}
