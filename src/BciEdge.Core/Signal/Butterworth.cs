using System.Numerics;

namespace BciEdge.Core.Signal;

/// <summary>
/// Butterworth filters as second-order sections, by the bilinear transform with pre-warped edges (Oppenheim and Schafer, 7.2).
/// </summary>
internal static class Butterworth
{
    public static Biquad[] LowPass(int order, double edgeHz, double sampleRateHz) => OneEdge(order, edgeHz, sampleRateHz, zero: -1);

    public static Biquad[] HighPass(int order, double edgeHz, double sampleRateHz) => OneEdge(order, edgeHz, sampleRateHz, zero: 1);

    /// <summary>As in SciPy, the order is that of the low-pass prototype, so the filter has twice as many poles.</summary>
    public static Biquad[] BandPass(int order, double lowHz, double highHz, double sampleRateHz)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lowHz, highHz);
        double low = Warp(lowHz, sampleRateHz);
        double high = Warp(highHz, sampleRateHz);
        double centreHz = Math.Atan(Math.Sqrt(low * high)) * sampleRateHz / Math.PI;
        var sections = new List<Biquad>();
        foreach (Complex pole in Prototype(order))
        {
            Complex middle = pole * (high - low) / 2;
            Complex spread = Complex.Sqrt((middle * middle) - (low * high));
            Complex first = Digital(middle + spread);
            Complex second = Digital(middle - spread);
            if (pole.Imaginary == 0)
            {
                Add(first, second);
            }
            else
            {
                Add(first, Complex.Conjugate(first));
                Add(second, Complex.Conjugate(second));
            }
        }

        return [.. sections];

        void Add(Complex a, Complex b) =>
            sections.Add(new Biquad(1, 0, -1, -(a + b).Real, (a * b).Real).WithUnitGainAt(centreHz, sampleRateHz));
    }

    private static Biquad[] OneEdge(int order, double edgeHz, double sampleRateHz, int zero)
    {
        double edge = Warp(edgeHz, sampleRateHz);
        var sections = new List<Biquad>();
        foreach (Complex prototype in Prototype(order))
        {
            Complex pole = Digital(prototype * edge);
            Biquad section = prototype.Imaginary == 0
                ? new Biquad(1, -zero, 0, -pole.Real, 0)
                : new Biquad(1, -2 * zero, 1, -2 * pole.Real, pole.Magnitude * pole.Magnitude);
            sections.Add(section.WithUnitGainAt(zero < 0 ? 0 : sampleRateHz / 2, sampleRateHz));
        }

        return [.. sections];
    }

    /// <summary>One of each conjugate pair of poles on the unit circle, then the real pole of an odd order.</summary>
    private static List<Complex> Prototype(int order)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        var poles = new List<Complex>();
        for (int pair = 0; pair < order / 2; pair++)
        {
            poles.Add(Complex.FromPolarCoordinates(1, Math.PI * ((2 * pair) + 1 + order) / (2 * order)));
        }

        if (order % 2 == 1)
        {
            poles.Add(-1);
        }

        return poles;
    }

    private static double Warp(double hz, double sampleRateHz) =>
        hz > 0 && hz < sampleRateHz / 2
            ? Math.Tan(Math.PI * hz / sampleRateHz)
            : throw new InputException($"A filter edge at {hz:0.###} Hz must lie between 0 and half the sample rate of {sampleRateHz:0.###} Hz.");

    private static Complex Digital(Complex pole) => (1 + pole) / (1 - pole);
}
