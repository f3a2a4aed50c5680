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

    private readonly int _channels;
    private readonly double _microvoltsPerCount;
    private readonly CausalFilter _filter;
    private readonly int _delay;
    private readonly double _quadratureGain;
    private readonly Complex _advance;
    private readonly double[] _recent;
    private int _newest;

    public AnalyticBand(SignalFormat format, double tagHz)
    {
        (_channels, _microvoltsPerCount) = (format.ChannelCount, format.MicrovoltsPerCount);
        Biquad[] sections = Butterworth.BandPass(Order, tagHz - HalfWidthHz, tagHz + HalfWidthHz, format.SampleRateHz);
        _filter = new CausalFilter(sections, _channels);
        _delay = Math.Max(1, (int)Math.Round(format.SampleRateHz / tagHz / 4));
        double radians = Math.Tau * tagHz * _delay / format.SampleRateHz;
        _quadratureGain = 1 / (2 * Math.Sin(radians));
        _advance = sections.Aggregate(Complex.FromPolarCoordinates(1, radians), (turn, section) =>
            turn / section.Response(tagHz, format.SampleRateHz));
        _recent = new double[((2 * _delay) + 1) * _channels];
    }

    public void Reset()
    {
        _filter.Reset();
        Array.Clear(_recent);
    }

    /// <param name="analytic">Gets microvolts per channel. A steady tag comes out with the phase it has at this very frame.</param>
    public void Process(ReadOnlySpan<int> frame, Span<Complex> analytic)
    {
        _newest = (_newest + _channels) % _recent.Length;
        _filter.Process(frame, _microvoltsPerCount, _recent.AsSpan(_newest, _channels));
        int oldest = (_newest + _channels) % _recent.Length;
        int middle = (oldest + (_delay * _channels)) % _recent.Length;
        for (int channel = 0; channel < _channels; channel++)
        {
            analytic[channel] = _advance * new Complex(
                _recent[middle + channel], _quadratureGain * (_recent[oldest + channel] - _recent[_newest + channel]));
        }
    }
}
