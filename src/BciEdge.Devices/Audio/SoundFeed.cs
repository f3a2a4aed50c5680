using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>
/// Where the thread that schedules sounds meets the card's callback. They share a ring of orders and a few numbers, so neither ever waits
/// for the other, and the callback allocates nothing.
/// </summary>
internal sealed class SoundFeed(IClock clock)
{
    private const double LongestPlausibleDelaySeconds = 1;

    private readonly (Sound Sound, AudioFrame Start, float Gain)[] _orders = new (Sound, AudioFrame, float)[Mixer.Capacity];
    private readonly Mixer _mixer = new();
    private long _ordered;
    private long _taken;
    private long _silenceBefore = -1;
    private long _position;
    private long _glitches;
    private HostTime _runsDry;
    private double _filledAt = double.NegativeInfinity;

    public FrameClock Clock { get; } = new();

    public long Glitches => Volatile.Read(ref _glitches);

    public AudioFrame Position => new(Volatile.Read(ref _position));

    public HostTime FilledAt => new(Volatile.Read(ref _filledAt));

    public void CountGlitch() => Interlocked.Increment(ref _glitches);

    public void Play(Sound sound, AudioFrame start, float gain)
    {
        if (_ordered - Volatile.Read(ref _taken) == _orders.Length)
        {
            CountGlitch();
            return;
        }

        _orders[_ordered % _orders.Length] = (sound, start, gain);
        Volatile.Write(ref _ordered, _ordered + 1);
    }

    /// <summary>Takes no room in the ring, so it cannot be refused.</summary>
    public void Silence() => Volatile.Write(ref _silenceBefore, _ordered);

    /// <summary>Between streams: what was playing must not come back with the card.</summary>
    public void Reset()
    {
        TakeOrders();
        _mixer.Silence();
        _mixer.Render(stackalloc float[AudioFrame.PerSecond / 50]);
        Clock.Reset();
    }

    /// <param name="delaySeconds">How long the driver says it will be until the first of these frames is heard.</param>
    public void Fill(Span<float> stereo, double delaySeconds, bool underflowed)
    {
        HostTime now = clock.Now;

        // Not every driver flags an underflow, but a callback that comes after all the queued sound has played proves one.
        underflowed |= Clock.IsSettled && now > _runsDry;
        if (underflowed)
        {
            Clock.Slip();
        }

        double delay = delaySeconds is > 0 and < LongestPlausibleDelaySeconds ? delaySeconds : PortAudioStream.LatencySeconds;
        if (!Clock.Observe(_mixer.Position, now + delay) || underflowed)
        {
            CountGlitch();
        }

        TakeOrders();
        _mixer.Render(stereo);
        _runsDry = now + Math.Max(delay, PortAudioStream.LatencySeconds) + (stereo.Length / 2.0 / AudioFrame.PerSecond);
        Volatile.Write(ref _position, _mixer.Position.Index);
        Volatile.Write(ref _filledAt, now.Seconds);
    }

    private void TakeOrders()
    {
        long end = Volatile.Read(ref _ordered);
        long next = _taken;
        if (Interlocked.Exchange(ref _silenceBefore, -1) is >= 0 and long before)
        {
            _mixer.Silence();
            next = Math.Max(next, before);
        }

        for (; next < end; next++)
        {
            (Sound sound, AudioFrame start, float gain) = _orders[next % _orders.Length];
            if (_mixer.Count == Mixer.Capacity || !_mixer.Play(sound, start, gain))
            {
                CountGlitch();
            }
        }

        Volatile.Write(ref _taken, next);
    }
}
