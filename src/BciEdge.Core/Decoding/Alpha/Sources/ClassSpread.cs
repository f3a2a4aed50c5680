namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>Where two classes lie on one axis.</summary>
/// <param name="Deviation">The pooled standard deviation within a class.</param>
internal readonly record struct ClassSpread(double Midpoint, double Gap, double Deviation)
{
    private const double LeastDeviation = 1e-9;

    public static ClassSpread Of(double[] first, double[] second)
    {
        (double high, double low) = (first.Average(), second.Average());
        double squares = first.Sum(value => (value - high) * (value - high)) + second.Sum(value => (value - low) * (value - low));
        return new ClassSpread((high + low) / 2, high - low, Math.Max(LeastDeviation, Math.Sqrt(squares / (first.Length + second.Length - 2))));
    }
}
