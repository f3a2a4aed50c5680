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

    private readonly (Sound Sound, AudioFrame Start, float Gain)[] orders = new (Sound, AudioFrame, float)[Mixer.Capacity];
    private readonly Mixer mixer = new();
    private long ordered;
    private long taken;
    private long silenceBefore = -1;
    private long position;
    private long glitches;
    private HostTime runsDry;
    private double filledAt = double.NegativeInfinity;

    public FrameClock Clock { get; } = new();

    public long Glitches => Volatile.Read(ref glitches);

    public AudioFrame Position => new(Volatile.Read(ref position));

    public HostTime FilledAt => new(Volatile.Read(ref filledAt));

    public void CountGlitch() => Interlocked.Increment(ref glitches);

    public void Play(Sound sound, AudioFrame start, float gain)
    {
        if (ordered - Volatile.Read(ref taken) == orders.Length)
        {
            CountGlitch();
            return;
        }

        orders[ordered % orders.Length] = (sound, start, gain);
        Volatile.Write(ref ordered, ordered + 1);
    }

    /// <summary>Takes no room in the ring, so it cannot be refused.</summary>
    public void Silence() => Volatile.Write(ref silenceBefore, ordered);

    /// <summary>Between streams: what was playing must not come back with the card.</summary>
    public void Reset()
    {
        TakeOrders();
        mixer.Silence();
        mixer.Render(stackalloc float[AudioFrame.PerSecond / 50]);
        Clock.Reset();
    }

    /// <param name="delaySeconds">How long the driver says it will be until the first of these frames is heard.</param>
    public void Fill(Span<float> stereo, double delaySeconds, bool underflowed)
    {
        HostTime now = clock.Now;

        // Not every driver flags an underflow, but a callback that comes after all the queued sound has played proves one.
        underflowed |= Clock.IsSettled && now > runsDry;
        if (underflowed)
        {
            Clock.Slip();
        }

        double delay = delaySeconds is > 0 and < LongestPlausibleDelaySeconds ? delaySeconds : PortAudioStream.LatencySeconds;
        if (!Clock.Observe(mixer.Position, now + delay) || underflowed)
        {
            CountGlitch();
        }

        TakeOrders();
        mixer.Render(stereo);
        runsDry = now + Math.Max(delay, PortAudioStream.LatencySeconds) + (stereo.Length / 2.0 / AudioFrame.PerSecond);
        Volatile.Write(ref position, mixer.Position.Index);
        Volatile.Write(ref filledAt, now.Seconds);
    }

    private void TakeOrders()
    {
        long end = Volatile.Read(ref ordered);
        long next = taken;
        if (Interlocked.Exchange(ref silenceBefore, -1) is >= 0 and long before)
        {
            mixer.Silence();
            next = Math.Max(next, before);
        }

        for (; next < end; next++)
        {
            (Sound sound, AudioFrame start, float gain) = orders[next % orders.Length];
            if (mixer.Count == Mixer.Capacity || !mixer.Play(sound, start, gain))
            {
                CountGlitch();
            }
        }

        Volatile.Write(ref taken, next);
    }
}
