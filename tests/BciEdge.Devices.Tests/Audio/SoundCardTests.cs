using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Audio;

namespace BciEdge.Devices.Tests.Audio;

public sealed class SoundCardTests : IDisposable
{
    private readonly FakeDriver _driver = new();
    private readonly SoundCard _card;

    public SoundCardTests()
    {
        _card = new SoundCard(_driver.Open, _driver);
        RunUntilHealthy();
    }

    public void Dispose()
    {
        _driver.Hangs = false;
        _card.Dispose();
    }

    [Fact]
    public void A_sound_is_heard_when_the_card_says()
    {
        AudioFrame start = _card.EarliestStart;
        _card.Play(new Clip(StimulusKind.Click, 0, new float[] { 1, 1 }), start, 0.5f);

        _driver.Run(0.5);

        Assert.Equal(_driver.LastSoundAt.Seconds, _card.TimeOf(start).Seconds, 1e-6);
        Assert.Equal(0, _card.Glitches);
    }

    [Fact]
    public void An_underflow_a_late_sound_and_a_full_queue_each_count_as_a_glitch()
    {
        _driver.Run(0.01, underflowed: true);
        _card.Play(Beep.Of(), default, 1);
        _driver.Run(1);
        Assert.Equal(2, _card.Glitches);

        Sound click = Clips.Click(0);
        for (int sound = 0; sound <= Mixer.Capacity; sound++)
        {
            _card.Play(click, _card.EarliestStart, 1);
        }

        Assert.Equal(3, _card.Glitches);
    }

    [Fact]
    public void A_pause_longer_than_the_buffer_is_a_glitch_at_once_though_the_driver_says_nothing()
    {
        _driver.IsPlugged = false;
        _driver.Run(0.1);
        _driver.IsPlugged = true;

        _driver.Run(0.01);

        Assert.Equal(1, _card.Glitches);
    }

    [Fact]
    public void Silence_drops_earlier_sounds_and_spares_later_ones()
    {
        AudioFrame start = _card.EarliestStart;
        _card.Play(Beep.Of(seconds: 1), start, 1);
        _card.Silence();
        _card.Play(Beep.Of(seconds: 0.2), start, 1);

        _driver.Run(2);

        Assert.Equal(0.2, _driver.LastSoundAt - _card.TimeOf(start), 0.001);
    }

    [Fact]
    public void The_callback_allocates_nothing()
    {
        _card.Play(new ModulatedTone(0, 500, 31, 9), _card.EarliestStart, 1);
        _card.Play(Beep.Of(seconds: 9), _card.EarliestStart, 1);
        _driver.Run(1);
        long before = GC.GetAllocatedBytesForCurrentThread();

        _driver.Run(2);
        _card.Silence();
        _driver.Run(1);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_card_that_vanishes_is_named_and_comes_back_silent()
    {
        _card.Play(Beep.Of(seconds: 30), _card.EarliestStart, 1);
        _driver.IsPlugged = false;
        _driver.Run(0.6);
        Assert.Contains("stopped", _card.Problem);
        RunUntil(() => _card.Problem == FakeDriver.Absent);

        _driver.IsPlugged = true;
        RunUntilHealthy();

        Assert.True(_card.Glitches > 0);
        Assert.Equal(default, _driver.LastSoundAt);
        Assert.False(_card.NeedsRestart);
    }

    [Fact]
    public void A_driver_that_hangs_asks_for_a_restart_and_does_not_hold_up_disposal()
    {
        (_driver.Hangs, _driver.IsPlugged) = (true, false);

        RunUntil(() => _card.NeedsRestart);
        _card.Dispose();

        Assert.Contains("restart", _card.Problem);
    }

    [Fact]
    public void The_real_library_reports_a_missing_card_without_throwing()
    {
        using ISoundOutput output = SoundOutputs.Open("no such card", _driver);

        Assert.True(SpinWait.SpinUntil(() => output.Problem!.Contains("'no such card'"), TimeSpan.FromMinutes(1)), output.Problem);
    }

    [Fact]
    public void No_device_keeps_the_hosts_time()
    {
        using ISoundOutput output = SoundOutputs.Open(SoundOutputs.None, _driver);
        _driver.Run(3);

        Assert.Null(output.Problem);
        Assert.InRange(output.TimeOf(output.EarliestStart) - _driver.Now, 0.01, 0.1);
    }

    private void RunUntilHealthy() => RunUntil(() => _card.Problem is null);

    /// <summary>Time moves in small steps, and the card's own thread gets a turn after each.</summary>
    private void RunUntil(Func<bool> condition)
    {
        for (int step = 0; !condition(); step++)
        {
            Assert.True(step < 2000, _card.Problem);
            _driver.Run(0.2);
            Thread.Sleep(30);
        }
    }

    private sealed class FakeDriver : IClock, IDisposable
    {
        public const string Absent = "No card.";

        private const double DelaySeconds = 0.05;

        private readonly float[] _block = new float[960];
        private readonly Lock _callback = new();
        private SoundFeed? _feed;
        private long _blocks;

        public HostTime Now => new(100 + (Volatile.Read(ref _blocks) * 0.01));

        public bool IsPlugged { get; set; } = true;

        public bool Hangs { get; set; }

        public HostTime LastSoundAt { get; private set; }

        public FakeDriver Open(SoundFeed opened)
        {
            _feed = IsPlugged ? opened : throw new DeviceException(Absent);
            return this;
        }

        public void Run(double seconds, bool underflowed = false)
        {
            lock (_callback)
            {
                for (long end = _blocks + (long)Math.Round(seconds * 100); _blocks < end; Interlocked.Increment(ref _blocks))
                {
                    if (IsPlugged && _feed is not null)
                    {
                        _feed.Fill(_block, DelaySeconds, underflowed);
                        int last = Array.FindLastIndex(_block, sample => sample != 0);
                        LastSoundAt = last < 0 ? LastSoundAt : Now + DelaySeconds + (last / 2 / 48_000.0);
                    }
                }
            }
        }

        public void Dispose()
        {
            while (Hangs)
            {
                Thread.Sleep(50);
            }

            lock (_callback)
            {
                _feed = null;
            }
        }
    }
}
