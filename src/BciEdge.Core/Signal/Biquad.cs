using System.Numerics;

namespace BciEdge.Core.Signal;

/// <summary>One second-order section: (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    public double DcGain => (B0 + B1 + B2) / (1 + A1 + A2);

    public Complex Response(double hz, double sampleRateHz)
    {
        Complex delay = Complex.FromPolarCoordinates(1, -2 * Math.PI * hz / sampleRateHz);
        return (B0 + (delay * (B1 + (delay * B2)))) / (1 + (delay * (A1 + (delay * A2))));
    }

    internal Biquad WithUnitGainAt(double hz, double sampleRateHz)
    {
        double gain = Response(hz, sampleRateHz).Magnitude;
        return this with { B0 = B0 / gain, B1 = B1 / gain, B2 = B2 / gain };
    }
}
