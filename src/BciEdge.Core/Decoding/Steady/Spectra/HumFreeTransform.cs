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

    private readonly int _channels;
    private readonly int _samples;
    private readonly int _rampSamples;
    private readonly double[] _frequenciesHz;
    private readonly double[] _humHz;
    private readonly FixedPointTransform _transform;
    private readonly Complex[] _measured;

    public HumFreeTransform(int channels, int samples, double nominalRateHz, double[] frequenciesHz, int rampSamples = 0)
    {
        (_channels, _samples, _rampSamples, _frequenciesHz) = (channels, samples, rampSamples, frequenciesHz);
        double clearanceHz = ClearanceBins * nominalRateHz / samples;
        _humHz = [.. MainsHz.Where(hum => hum + clearanceHz < nominalRateHz / 2 && frequenciesHz.All(hz => Math.Abs(hz - hum) >= clearanceHz))];
        _transform = new FixedPointTransform(channels, samples, frequenciesHz.Concat(_humHz), rampSamples);
        _measured = new Complex[(frequenciesHz.Length + _humHz.Length) * channels];
    }

    public static IReadOnlyList<double> MainsHz { get; } = [50, 60];

    public void Transform(ReadOnlySpan<int> frames, double rateHz, double startSeconds, Span<Complex> bins)
    {
        _transform.Transform(frames, rateHz, startSeconds, _measured);
        _measured.AsSpan(0, _frequenciesHz.Length * _channels).CopyTo(bins);
        for (int line = 0; line < _humHz.Length; line++)
        {
            ReadOnlySpan<Complex> hum = _measured.AsSpan((_frequenciesHz.Length + line) * _channels, _channels);
            for (int index = 0; index < _frequenciesHz.Length; index++)
            {
                Complex direct = Leak(_frequenciesHz[index] - _humHz[line], rateHz, startSeconds);
                Complex mirrored = Leak(_frequenciesHz[index] + _humHz[line], rateHz, startSeconds);
                for (int channel = 0; channel < _channels; channel++)
                {
                    bins[(index * _channels) + channel] -= (direct * hum[channel]) + (mirrored * Complex.Conjugate(hum[channel]));
                }
            }
        }
    }

    /// <summary>The response of a Tukey window (Harris 1978): that of a box, smoothed by half a cosine as long as the ramp.</summary>
    private Complex Leak(double offsetHz, double rateHz, double startSeconds)
    {
        double perSample = Math.IEEERemainder(offsetHz / rateHz, 1);
        double box = _samples - _rampSamples;
        double ramp = 2 * perSample * _rampSamples;
        double smoothing = Math.Abs(Math.Abs(ramp) - 1) < 1e-6 ? Math.PI / 4 : double.CosPi(ramp / 2) / (1 - (ramp * ramp));
        double response = double.SinPi(perSample * box) / (box * double.SinPi(perSample)) * smoothing;
        return Complex.FromPolarCoordinates(response, -Math.Tau * ((offsetHz * startSeconds) + (perSample * (_samples - 1) / 2)));
    }
}
