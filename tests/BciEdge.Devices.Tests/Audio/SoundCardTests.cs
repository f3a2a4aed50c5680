using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Audio;

namespace BciEdge.Devices.Tests.Audio;

public sealed class SoundCardTests : IDisposable
{
    private readonly FakeDriver driver = new();
    private readonly SoundCard card;

    public SoundCardTests()
    {
        card = new SoundCard(driver.Open, driver);
        RunUntilHealthy();
    }

    public void Dispose()
    {
        driver.Hangs = false;
        card.Dispose();
    }

    [Fact]
    public void A_sound_is_heard_when_the_card_says()
    {
        AudioFrame start = card.EarliestStart;
        card.Play(new Clip(StimulusKind.Click, 0, new float[] { 1, 1 }), start, 0.5f);

        driver.Run(0.5);

        Assert.Equal(driver.LastSoundAt.Seconds, card.TimeOf(start).Seconds, 1e-6);
        Assert.Equal(0, card.Glitches);
    }

    [Fact]
    public void An_underflow_a_late_sound_and_a_full_queue_each_count_as_a_glitch()
    {
        driver.Run(0.01, underflowed: true);
        card.Play(Clips.Beep(), default, 1);
        driver.Run(1);
        Assert.Equal(2, card.Glitches);

        Sound click = Clips.Click(0);
        for (int sound = 0; sound <= Mixer.Capacity; sound++)
        {
            card.Play(click, card.EarliestStart, 1);
        }

        Assert.Equal(3, card.Glitches);
    }

    [Fact]
    public void A_pause_longer_than_the_buffer_is_a_glitch_at_once_though_the_driver_says_nothing()
    {
        driver.IsPlugged = false;
        driver.Run(0.1);
        driver.IsPlugged = true;

        driver.Run(0.01);

        Assert.Equal(1, card.Glitches);
    }

    [Fact]
    public void Silence_drops_earlier_sounds_and_spares_later_ones()
    {
        AudioFrame start = card.EarliestStart;
        card.Play(Clips.Beep(seconds: 1), start, 1);
        card.Silence();
        card.Play(Clips.Beep(seconds: 0.2), start, 1);

        driver.Run(2);

        Assert.Equal(0.2, driver.LastSoundAt - card.TimeOf(start), 0.001);
    }

    [Fact]
    public void The_callback_allocates_nothing()
    {
        card.Play(new ModulatedTone(0, 500, 31, 9), card.EarliestStart, 1);
        card.Play(Clips.Beep(seconds: 9), card.EarliestStart, 1);
        driver.Run(1);
        long before = GC.GetAllocatedBytesForCurrentThread();

        driver.Run(2);
        card.Silence();
        driver.Run(1);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_card_that_vanishes_is_named_and_comes_back_silent()
    {
        card.Play(Clips.Beep(seconds: 30), card.EarliestStart, 1);
        driver.IsPlugged = false;
        driver.Run(0.6);
        Assert.Contains("stopped", card.Problem);
        RunUntil(() => card.Problem == FakeDriver.Absent);

        driver.IsPlugged = true;
        RunUntilHealthy();

        Assert.True(card.Glitches > 0);
        Assert.Equal(default, driver.LastSoundAt);
        Assert.False(card.NeedsRestart);
    }

    [Fact]
    public void A_driver_that_hangs_asks_for_a_restart_and_does_not_hold_up_disposal()
    {
        (driver.Hangs, driver.IsPlugged) = (true, false);

        RunUntil(() => card.NeedsRestart);
        card.Dispose();

        Assert.Contains("restart", card.Problem);
    }

    [Fact]
    public void The_real_library_reports_a_missing_card_without_throwing()
    {
        using ISoundOutput output = SoundOutputs.Open("no such card", driver);

        Assert.True(SpinWait.SpinUntil(() => output.Problem!.Contains("'no such card'"), TimeSpan.FromMinutes(1)), output.Problem);
    }

    [Fact]
    public void No_device_keeps_the_hosts_time()
    {
        using ISoundOutput output = SoundOutputs.Open(SoundOutputs.None, driver);
        driver.Run(3);

        Assert.Null(output.Problem);
        Assert.InRange(output.TimeOf(output.EarliestStart) - driver.Now, 0.01, 0.1);
    }

    private void RunUntilHealthy() => RunUntil(() => card.Problem is null);

    /// <summary>Time moves in small steps, and the card's own thread gets a turn after each.</summary>
    private void RunUntil(Func<bool> condition)
    {
        for (int step = 0; !condition(); step++)
        {
            Assert.True(step < 2000, card.Problem);
            driver.Run(0.2);
            Thread.Sleep(30);
        }
    }

    private sealed class FakeDriver : IClock, IDisposable
    {
        public const string Absent = "No card.";

        private const double DelaySeconds = 0.05;

        private readonly float[] block = new float[960];
        private readonly Lock callback = new();
        private SoundFeed? feed;
        private long blocks;

        public HostTime Now => new(100 + (Volatile.Read(ref blocks) * 0.01));

        public bool IsPlugged { get; set; } = true;

        public bool Hangs { get; set; }

        public HostTime LastSoundAt { get; private set; }

        public FakeDriver Open(SoundFeed opened)
        {
            feed = IsPlugged ? opened : throw new DeviceException(Absent);
            return this;
        }

        public void Run(double seconds, bool underflowed = false)
        {
            lock (callback)
            {
                for (long end = blocks + (long)Math.Round(seconds * 100); blocks < end; Interlocked.Increment(ref blocks))
                {
                    if (IsPlugged && feed is not null)
                    {
                        feed.Fill(block, DelaySeconds, underflowed);
                        int last = Array.FindLastIndex(block, sample => sample != 0);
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

            lock (callback)
            {
                feed = null;
            }
        }
    }
}
