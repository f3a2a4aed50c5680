using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>A scorer that keeps the latest raw frames and looks at a whole epoch at once, when its rate and phase are known.</summary>
internal abstract class StretchScorer : IEpochScorer
{
    private const double SlackSeconds = 1.1;

    private readonly EpochWindow _window;
    private readonly int _channels;
    private readonly int _samples;
    private readonly int _capacity;

    /// <summary>A ring written twice over, so that any run of frames in it is contiguous.</summary>
    private readonly int[] _ring;
    private long _oldest;
    private long _next;

    protected StretchScorer(SignalFormat format, EpochWindow window)
    {
        (_window, _channels, _samples) = (window, format.ChannelCount, format.Samples(window.Seconds));
        _capacity = _samples + format.Samples(SlackSeconds);
        _ring = new int[2 * _capacity * _channels];
    }

    public void Restart(long nextSample) => _oldest = _next = nextSample;

    public void Push(ReadOnlySpan<int> frame)
    {
        int at = Slot(_next++);
        frame.CopyTo(_ring.AsSpan(at, _channels));
        frame.CopyTo(_ring.AsSpan(at + (_capacity * _channels), _channels));
    }

    public bool TryScore(Epoch epoch, Span<double> scores)
    {
        scores.Clear();
        long first = _window.FirstSample(epoch);
        if (first < Math.Max(_oldest, _next - _capacity) || first + _samples > _next)
        {
            return false;
        }

        var stretch = Stretch.Of(_ring.AsSpan(Slot(first), _samples * _channels), _channels, epoch, _window);
        return !stretch.IsFlat() && TryScore(stretch, scores);
    }

    /// <summary>Adds to scores that start at zero, or leaves them so and gives false.</summary>
    protected abstract bool TryScore(Stretch stretch, Span<double> scores);

    private int Slot(long sample) => (int)(sample % _capacity) * _channels;
}
