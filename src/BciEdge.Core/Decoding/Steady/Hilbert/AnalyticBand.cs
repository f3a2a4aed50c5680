using System.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Hilbert;

/// <summary>
/// The causal analytic signal of each channel around one tag: a Butterworth band-pass, then a Hilbert transformer. In so narrow a band
/// two taps are enough for that, a quarter of a cycle either side of the sample: they are exact at the tag and level around it.
/// </summary>
public sealed class AnalyticBand
{
    private const int Order = 3;
    private const double HalfWidthHz = 1;

    private readonly int channels;
    private readonly double microvoltsPerCount;
    private readonly CausalFilter filter;
    private readonly int delay;
    private readonly double quadratureGain;
    private readonly Complex advance;
    private readonly double[] recent;
    private int newest;

    public AnalyticBand(SignalFormat format, double tagHz)
    {
        (channels, microvoltsPerCount) = (format.ChannelCount, format.MicrovoltsPerCount);
        Biquad[] sections = Butterworth.BandPass(Order, tagHz - HalfWidthHz, tagHz + HalfWidthHz, format.SampleRateHz);
        filter = new CausalFilter(sections, channels);
        delay = Math.Max(1, (int)Math.Round(format.SampleRateHz / tagHz / 4));
        double radians = Math.Tau * tagHz * delay / format.SampleRateHz;
        quadratureGain = 1 / (2 * Math.Sin(radians));
        advance = sections.Aggregate(Complex.FromPolarCoordinates(1, radians), (turn, section) =>
            turn / section.Response(tagHz, format.SampleRateHz));
        recent = new double[((2 * delay) + 1) * channels];
    }

    public void Reset()
    {
        filter.Reset();
        Array.Clear(recent);
    }

    /// <param name="analytic">Gets microvolts per channel. A steady tag comes out with the phase it has at this very frame.</param>
    public void Process(ReadOnlySpan<int> frame, Span<Complex> analytic)
    {
        newest = (newest + channels) % recent.Length;
        filter.Process(frame, microvoltsPerCount, recent.AsSpan(newest, channels));
        int oldest = (newest + channels) % recent.Length;
        int middle = (oldest + (delay * channels)) % recent.Length;
        for (int channel = 0; channel < channels; channel++)
        {
            analytic[channel] = advance * new Complex(
                recent[middle + channel], quadratureGain * (recent[oldest + channel] - recent[newest + channel]));
        }
    }
}
