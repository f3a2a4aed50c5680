using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Hilbert;

/// <summary>Per tag and channel, an epoch's mean amplitude, and the mean cosine and sine of its phase against the stimulus.</summary>
internal sealed class HilbertFeatures
{
    private const double SlackSeconds = 1.1;

    /// <summary>The bands are 2 Hz wide, so means over points this far apart lose nothing.</summary>
    private const double StepSeconds = 0.02;

    private readonly double[] _tagsHz;
    private readonly EpochWindow _window;
    private readonly AnalyticBand[] _bands;
    private readonly int _channels;
    private readonly int _samples;
    private readonly int _step;
    private readonly int _capacity;
    private readonly Complex[] _history;
    private long _oldest;
    private long _next;

    public HilbertFeatures(SignalFormat format, EpochWindow window, double[] tagsHz)
    {
        (_tagsHz, _window, _channels) = (tagsHz, window, format.ChannelCount);
        _bands = Array.ConvertAll(tagsHz, tagHz => new AnalyticBand(format, tagHz));
        _samples = format.Samples(window.Seconds);
        _step = Math.Max(1, format.Samples(StepSeconds));
        _capacity = _samples + format.Samples(SlackSeconds);
        _history = new Complex[_capacity * _bands.Length * _channels];
    }

    public int Count => 3 * _bands.Length * _channels;

    public void Restart(long nextSample)
    {
        _oldest = _next = nextSample;
        foreach (AnalyticBand band in _bands)
        {
            band.Reset();
        }
    }

    public void Push(ReadOnlySpan<int> frame)
    {
        for (int tag = 0; tag < _bands.Length; tag++)
        {
            _bands[tag].Process(frame, At(_next, tag));
        }

        _next++;
    }

    /// <summary>Fails for an epoch that is not held whole, or is silent.</summary>
    public bool TryRead(Epoch epoch, Span<double> features)
    {
        const double SilenceMicrovolts = 1e-9;
        long first = _window.FirstSample(epoch);
        if (first < Math.Max(_oldest, _next - _capacity) || first + _samples > _next)
        {
            return false;
        }

        features.Clear();
        bool heard = false;
        double startSeconds = Stretch.StartOf(epoch, _window);
        double share = 1.0 / ((_samples + _step - 1) / _step);
        for (int at = 0; at < _samples; at += _step)
        {
            Span<double> rest = features;
            for (int tag = 0; tag < _bands.Length; tag++)
            {
                Complex reference = IntegerOscillator.Phasor(-_tagsHz[tag] * (startSeconds + (at / epoch.RateHz)));
                foreach (Complex analytic in At(first + at, tag))
                {
                    double amplitude = Math.Sqrt((analytic.Real * analytic.Real) + (analytic.Imaginary * analytic.Imaginary));
                    if (amplitude > SilenceMicrovolts)
                    {
                        Complex phase = analytic * reference * (share / amplitude);
                        (rest[0], rest[1], rest[2]) = (rest[0] + (share * amplitude), rest[1] + phase.Real, rest[2] + phase.Imaginary);
                        heard = true;
                    }

                    rest = rest[3..];
                }
            }
        }

        return heard;
    }

    private Span<Complex> At(long sample, int tag) => _history.AsSpan((((int)(sample % _capacity) * _bands.Length) + tag) * _channels, _channels);
}
