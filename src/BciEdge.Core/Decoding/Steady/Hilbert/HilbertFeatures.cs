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

    private readonly double[] tagsHz;
    private readonly EpochWindow window;
    private readonly AnalyticBand[] bands;
    private readonly int channels;
    private readonly int samples;
    private readonly int step;
    private readonly int capacity;
    private readonly Complex[] history;
    private long oldest;
    private long next;

    public HilbertFeatures(SignalFormat format, EpochWindow window, double[] tagsHz)
    {
        (this.tagsHz, this.window, channels) = (tagsHz, window, format.ChannelCount);
        bands = Array.ConvertAll(tagsHz, tagHz => new AnalyticBand(format, tagHz));
        samples = format.Samples(window.Seconds);
        step = Math.Max(1, format.Samples(StepSeconds));
        capacity = samples + format.Samples(SlackSeconds);
        history = new Complex[capacity * bands.Length * channels];
    }

    public int Count => 3 * bands.Length * channels;

    public void Restart(long nextSample)
    {
        oldest = next = nextSample;
        foreach (AnalyticBand band in bands)
        {
            band.Reset();
        }
    }

    public void Push(ReadOnlySpan<int> frame)
    {
        for (int tag = 0; tag < bands.Length; tag++)
        {
            bands[tag].Process(frame, At(next, tag));
        }

        next++;
    }

    /// <summary>Fails for an epoch that is not held whole, or is silent.</summary>
    public bool TryRead(Epoch epoch, Span<double> features)
    {
        const double SilenceMicrovolts = 1e-9;
        long first = window.FirstSample(epoch);
        if (first < Math.Max(oldest, next - capacity) || first + samples > next)
        {
            return false;
        }

        features.Clear();
        bool heard = false;
        double startSeconds = Stretch.StartOf(epoch, window);
        double share = 1.0 / ((samples + step - 1) / step);
        for (int at = 0; at < samples; at += step)
        {
            Span<double> rest = features;
            for (int tag = 0; tag < bands.Length; tag++)
            {
                Complex reference = IntegerOscillator.Phasor(-tagsHz[tag] * (startSeconds + (at / epoch.RateHz)));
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

    private Span<Complex> At(long sample, int tag) => history.AsSpan((((int)(sample % capacity) * bands.Length) + tag) * channels, channels);
}
