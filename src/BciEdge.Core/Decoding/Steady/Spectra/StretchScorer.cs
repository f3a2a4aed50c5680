using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>A scorer that keeps the latest raw frames and looks at a whole epoch at once, when its rate and phase are known.</summary>
internal abstract class StretchScorer : IEpochScorer
{
    private const double SlackSeconds = 1.1;

    private readonly EpochWindow window;
    private readonly int channels;
    private readonly int samples;
    private readonly int capacity;

    /// <summary>A ring written twice over, so that any run of frames in it is contiguous.</summary>
    private readonly int[] ring;
    private long oldest;
    private long next;

    protected StretchScorer(SignalFormat format, EpochWindow window)
    {
        (this.window, channels, samples) = (window, format.ChannelCount, format.Samples(window.Seconds));
        capacity = samples + format.Samples(SlackSeconds);
        ring = new int[2 * capacity * channels];
    }

    public void Restart(long nextSample) => oldest = next = nextSample;

    public void Push(ReadOnlySpan<int> frame)
    {
        int at = Slot(next++);
        frame.CopyTo(ring.AsSpan(at, channels));
        frame.CopyTo(ring.AsSpan(at + (capacity * channels), channels));
    }

    public bool TryScore(Epoch epoch, Span<double> scores)
    {
        scores.Clear();
        long first = window.FirstSample(epoch);
        if (first < Math.Max(oldest, next - capacity) || first + samples > next)
        {
            return false;
        }

        var stretch = Stretch.Of(ring.AsSpan(Slot(first), samples * channels), channels, epoch, window);
        return !stretch.IsFlat() && TryScore(stretch, scores);
    }

    /// <summary>Adds to scores that start at zero, or leaves them so and gives false.</summary>
    protected abstract bool TryScore(Stretch stretch, Span<double> scores);

    private int Slot(long sample) => (int)(sample % capacity) * channels;
}
