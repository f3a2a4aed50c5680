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
    private const double LeadSeconds = PortAudioStream.LatencySeconds + 0.08;
    private const double StalledSeconds = 0.5;
    private const double GiveUpSeconds = 2;
    private const double SettleSeconds = 6;
    private const double RetrySeconds = 2;
    private const double HungSeconds = 15;
    private const int PollMilliseconds = 100;
    private const int CloseMilliseconds = 1500;
    private const string Stalled = "The sound device has stopped playing. Check its cable.";

    private readonly Func<SoundFeed, IDisposable> _open;
    private readonly IClock _clock;
    private readonly SoundFeed _feed;
    private readonly Thread _keeper;
    private volatile string? _problem = "The sound device is starting.";
    private volatile bool _isDisposed;
    private double _keeperSeenAt;

    /// <param name="open">Starts a stream on the feed, or throws <see cref="DeviceException"/>.</param>
    public SoundCard(Func<SoundFeed, IDisposable> open, IClock clock)
    {
        (_open, _clock) = (open, clock);
        _feed = new SoundFeed(clock);
        _keeperSeenAt = clock.Now.Seconds;
        _keeper = new Thread(Keep) { Name = "sound card", IsBackground = true };
        _keeper.Start();
    }

    public string? Problem => NeedsRestart
        ? "The sound driver is stuck. The service must restart."
        : _problem ?? (_clock.Now - _feed.FilledAt > StalledSeconds ? Stalled : null);

    public bool NeedsRestart => _clock.Now.Seconds - Volatile.Read(ref _keeperSeenAt) > HungSeconds;

    public long Glitches => _feed.Glitches;

    public AudioFrame EarliestStart => _feed.Position + LeadSeconds;

    public HostTime TimeOf(AudioFrame frame) => _feed.Clock.IsSettled ? _feed.Clock.TimeOf(frame) : _clock.Now + (frame - _feed.Position);

    public void Play(Sound sound, AudioFrame start, float gain)
    {
        if (Problem is null)
        {
            _feed.Play(sound, start, gain);
        }
        else
        {
            _feed.CountGlitch();
        }
    }

    public void Silence() => _feed.Silence();

    public void Dispose()
    {
        _feed.Silence();
        _isDisposed = true;
        _keeper.Join(CloseMilliseconds);
    }

    private void Keep()
    {
        while (!_isDisposed)
        {
            try
            {
                _feed.Reset();
                using IDisposable stream = _open(_feed);
                _problem = Watch();
                _feed.CountGlitch();
            }
            catch (DeviceException error)
            {
                _problem = error.Message;
            }

            HostTime retry = _clock.Now + RetrySeconds;
            WaitWhile(() => _clock.Now < retry);
        }
    }

    /// <summary>Returns the reason once the stream is no longer of use.</summary>
    private string Watch()
    {
        HostTime limit = _clock.Now + SettleSeconds;
        WaitWhile(() => !_feed.Clock.IsSettled && _clock.Now < limit);
        if (!_feed.Clock.IsSettled)
        {
            return "The sound device does not keep time. Choose a hardware device in audio.device.";
        }

        _problem = null;
        WaitWhile(() => _clock.Now - _feed.FilledAt < GiveUpSeconds);
        return Stalled;
    }

    /// <summary>Sleeps once more after disposal, so that the last fade reaches the ears before the stream is closed.</summary>
    private void WaitWhile(Func<bool> condition)
    {
        bool wasDisposed = false;
        while (!wasDisposed && condition())
        {
            wasDisposed = _isDisposed;
            Volatile.Write(ref _keeperSeenAt, _clock.Now.Seconds);
            Thread.Sleep(PollMilliseconds);
        }
    }
}
