using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>The transform as a textbook writes it, untapered and in doubles, to hold the fixed-point one against.</summary>
internal sealed class FloatingPointTransform(int channels, int samples, IReadOnlyList<double> frequenciesHz) : IWindowTransform
{
    private readonly double[] _detrended = new double[channels * samples];

    public void Transform(ReadOnlySpan<int> frames, double rateHz, double startSeconds, Span<Complex> bins)
    {
        Trend.Remove(frames[.._detrended.Length], channels, _detrended);
        for (int index = 0; index < frequenciesHz.Count; index++)
        {
            Span<Complex> sums = bins.Slice(index * channels, channels);
            sums.Clear();
            for (int at = 0; at < samples; at++)
            {
                var reference = Complex.FromPolarCoordinates(2.0 / samples, -Math.Tau * frequenciesHz[index] * (startSeconds + (at / rateHz)));
                for (int channel = 0; channel < channels; channel++)
                {
                    sums[channel] += reference * _detrended[(channel * samples) + at];
                }
            }
        }
    }
}
