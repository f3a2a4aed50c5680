using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>
/// The fixed-point transform with a mains notch that needs no settling time: it measures 50 and 60 Hz in the same window, and takes
/// from every other bin what the window's own response lets through of them.
/// </summary>
internal sealed class HumFreeTransform : IWindowTransform
{
    /// <summary>Nearer to the mains than this many bins, a frequency cannot be told from the hum.</summary>
    private const double ClearanceBins = 1.5;

    private readonly int channels;
    private readonly int samples;
    private readonly int rampSamples;
    private readonly double[] frequenciesHz;
    private readonly double[] humHz;
    private readonly FixedPointTransform transform;
    private readonly Complex[] measured;

    public HumFreeTransform(int channels, int samples, double nominalRateHz, double[] frequenciesHz, int rampSamples = 0)
    {
        (this.channels, this.samples, this.rampSamples, this.frequenciesHz) = (channels, samples, rampSamples, frequenciesHz);
        double clearanceHz = ClearanceBins * nominalRateHz / samples;
        humHz = [.. MainsHz.Where(hum => hum + clearanceHz < nominalRateHz / 2 && frequenciesHz.All(hz => Math.Abs(hz - hum) >= clearanceHz))];
        transform = new FixedPointTransform(channels, samples, frequenciesHz.Concat(humHz), rampSamples);
        measured = new Complex[(frequenciesHz.Length + humHz.Length) * channels];
    }

    public static IReadOnlyList<double> MainsHz { get; } = [50, 60];

    public void Transform(ReadOnlySpan<int> frames, double rateHz, double startSeconds, Span<Complex> bins)
    {
        transform.Transform(frames, rateHz, startSeconds, measured);
        measured.AsSpan(0, frequenciesHz.Length * channels).CopyTo(bins);
        for (int line = 0; line < humHz.Length; line++)
        {
            ReadOnlySpan<Complex> hum = measured.AsSpan((frequenciesHz.Length + line) * channels, channels);
            for (int index = 0; index < frequenciesHz.Length; index++)
            {
                Complex direct = Leak(frequenciesHz[index] - humHz[line], rateHz, startSeconds);
                Complex mirrored = Leak(frequenciesHz[index] + humHz[line], rateHz, startSeconds);
                for (int channel = 0; channel < channels; channel++)
                {
                    bins[(index * channels) + channel] -= (direct * hum[channel]) + (mirrored * Complex.Conjugate(hum[channel]));
                }
            }
        }
    }

    /// <summary>The response of a Tukey window (Harris 1978): that of a box, smoothed by half a cosine as long as the ramp.</summary>
    private Complex Leak(double offsetHz, double rateHz, double startSeconds)
    {
        double perSample = Math.IEEERemainder(offsetHz / rateHz, 1);
        double box = samples - rampSamples;
        double ramp = 2 * perSample * rampSamples;
        double smoothing = Math.Abs(Math.Abs(ramp) - 1) < 1e-6 ? Math.PI / 4 : double.CosPi(ramp / 2) / (1 - (ramp * ramp));
        double response = double.SinPi(perSample * box) / (box * double.SinPi(perSample)) * smoothing;
        return Complex.FromPolarCoordinates(response, -Math.Tau * ((offsetHz * startSeconds) + (perSample * (samples - 1) / 2)));
    }
}
