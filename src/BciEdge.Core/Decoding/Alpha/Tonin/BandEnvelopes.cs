using System.Numerics;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Tonin;

public readonly record struct Band(double CentreHz, double WidthHz);

/// <summary>
/// The Hilbert envelope after a fourth-order Butterworth band-pass run forwards and backwards. Both steps are linear, so one complex kernel
/// per band does them, and only at the instants that are wanted.
/// </summary>
internal sealed class BandEnvelopes
{
    private const int Order = 4;

    /// <summary>By then the ringing of a 3 Hz band is too small to move an envelope by 1%.</summary>
    private const double ReachSeconds = 2;

    /// <summary>The kernel repeats every 1 / step seconds, far beyond its reach.</summary>
    private const double FrequencyStepHz = 0.2;

    /// <summary>The real and the imaginary row of each band.</summary>
    private readonly double[] _kernels;
    private readonly int _bands;

    public BandEnvelopes(IReadOnlyList<Band> bands, double rateHz)
    {
        _bands = bands.Count;
        Reach = (int)(ReachSeconds * rateHz);
        _kernels = new double[2 * bands.Count * Taps];
        for (int band = 0; band < bands.Count; band++)
        {
            Design(bands[band], rateHz, _kernels.AsSpan(2 * band * Taps, Taps), _kernels.AsSpan(((2 * band) + 1) * Taps, Taps));
        }
    }

    /// <summary>The samples needed on either side of an instant.</summary>
    public int Reach { get; }

    private int Taps => (2 * Reach) + 1;

    /// <summary>Gives each band's envelope at the sample <see cref="Reach"/> into <paramref name="signal"/>.</summary>
    public void Measure(ReadOnlySpan<double> signal, Span<double> envelopes)
    {
        Span<double> analytic = stackalloc double[2 * _bands];
        Dense.Multiply(_kernels, signal[..Taps], analytic);
        for (int band = 0; band < _bands; band++)
        {
            envelopes[band] = Math.Sqrt((analytic[2 * band] * analytic[2 * band]) + (analytic[(2 * band) + 1] * analytic[(2 * band) + 1]));
        }
    }

    private void Design(Band band, double rateHz, Span<double> real, Span<double> imaginary)
    {
        Biquad[] sections = Butterworth.BandPass(Order, band.CentreHz - (band.WidthHz / 2), band.CentreHz + (band.WidthHz / 2), rateHz);
        for (double hz = FrequencyStepHz; hz < Math.Min(rateHz / 2, band.CentreHz + (3 * band.WidthHz)); hz += FrequencyStepHz)
        {
            double gain = sections.Aggregate(1.0, (product, section) => product * section.Response(hz, rateHz).Magnitude);
            Complex turn = Complex.FromPolarCoordinates(1, Math.Tau * hz / rateHz);
            Complex wave = Complex.FromPolarCoordinates(2 * gain * gain * FrequencyStepHz / rateHz, -Math.Tau * hz * Reach / rateHz);
            for (int tap = 0; tap < real.Length; tap++, wave *= turn)
            {
                real[tap] += wave.Real;
                imaginary[tap] += wave.Imaginary;
            }
        }
    }
}
