using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>
/// Keeps one stream running on a card that may come and go. PortAudio reports no lost card and can hang on one, so health is judged by
/// the callback's progress, and every call into the library is made on a thread that can be left behind.
/// </summary>
internal sealed class SoundCard : ISoundOutput
{
    /// <summary>A burst of callbacks can take the whole buffer at once; the rest is the caller's time to act.</summary>
    private const double LeadSeconds = PortAudioStream.LatencySeconds + 0.06;
    private const double StalledSeconds = 0.5;
    private const double GiveUpSeconds = 2;
    private const double SettleSeconds = 6;
    private const double RetrySeconds = 2;
    private const double HungSeconds = 15;
    private const int PollMilliseconds = 100;
    private const int CloseMilliseconds = 1500;
    private const string Stalled = "The sound device has stopped playing. Check its cable.";

    private readonly Func<SoundFeed, IDisposable> open;
    private readonly IClock clock;
    private readonly SoundFeed feed;
    private readonly Thread keeper;
    private volatile string? problem = "The sound device is starting.";
    private volatile bool isDisposed;
    private double keeperSeenAt;

    /// <param name="open">Starts a stream on the feed, or throws <see cref="DeviceException"/>.</param>
    public SoundCard(Func<SoundFeed, IDisposable> open, IClock clock)
    {
        (this.open, this.clock) = (open, clock);
        feed = new SoundFeed(clock);
        keeperSeenAt = clock.Now.Seconds;
        keeper = new Thread(Keep) { Name = "sound card", IsBackground = true };
        keeper.Start();
    }

    public string? Problem => NeedsRestart
        ? "The sound driver is stuck. The service must restart."
        : problem ?? (clock.Now - feed.FilledAt > StalledSeconds ? Stalled : null);

    public bool NeedsRestart => clock.Now.Seconds - Volatile.Read(ref keeperSeenAt) > HungSeconds;

    public long Glitches => feed.Glitches;

    public AudioFrame EarliestStart => feed.Position + LeadSeconds;

    public HostTime TimeOf(AudioFrame frame) => feed.Clock.IsSettled ? feed.Clock.TimeOf(frame) : clock.Now + (frame - feed.Position);

    public void Play(Sound sound, AudioFrame start, float gain)
    {
        if (Problem is null)
        {
            feed.Play(sound, start, gain);
        }
        else
        {
            feed.CountGlitch();
        }
    }

    public void Silence() => feed.Silence();

    public void Dispose()
    {
        feed.Silence();
        isDisposed = true;
        keeper.Join(CloseMilliseconds);
    }

    private void Keep()
    {
        while (!isDisposed)
        {
            try
            {
                feed.Reset();
                using IDisposable stream = open(feed);
                problem = Watch();
                feed.CountGlitch();
            }
            catch (DeviceException error)
            {
                problem = error.Message;
            }

            HostTime retry = clock.Now + RetrySeconds;
            WaitWhile(() => clock.Now < retry);
        }
    }

    /// <summary>Returns the reason once the stream is no longer of use.</summary>
    private string Watch()
    {
        HostTime limit = clock.Now + SettleSeconds;
        WaitWhile(() => !feed.Clock.IsSettled && clock.Now < limit);
        if (!feed.Clock.IsSettled)
        {
            return "The sound device does not keep time. Choose a hardware device in audio.device.";
        }

        problem = null;
        WaitWhile(() => clock.Now - feed.FilledAt < GiveUpSeconds);
        return Stalled;
    }

    /// <summary>Sleeps once more after disposal, so that the last fade reaches the ears before the stream is closed.</summary>
    private void WaitWhile(Func<bool> condition)
    {
        bool wasDisposed = false;
        while (!wasDisposed && condition())
        {
            wasDisposed = isDisposed;
            Volatile.Write(ref keeperSeenAt, clock.Now.Seconds);
            Thread.Sleep(PollMilliseconds);
        }
    }
}
