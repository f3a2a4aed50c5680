using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Tactile;
using BciEdge.Simulation;

namespace BciEdge.Devices.Tests.Tactile;

public sealed class PinPlayerTests : IDisposable
{
    private readonly VirtualClock _clock = new();
    private readonly Pins _pins;
    private readonly PinPlayer _player;

    public PinPlayerTests()
    {
        _pins = new Pins(_clock);
        _player = new PinPlayer(_pins, _clock);
    }

    public void Dispose() => _pins.Dispose();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 30_000_000)]
    [InlineData(2, 86_400)]
    public void Eight_pins_keep_their_own_rates_duties_and_starts(int seed, double uptimeSeconds)
    {
        _clock.Advance(uptimeSeconds);
        var random = new Random(seed);
        Vibration[] planned = [.. Enumerable.Range(0, 8).Select(pin => new Vibration(
            default, pin, (byte)(1 << pin), _clock.Now + random.NextDouble(), 3, 17 + 18 * random.NextDouble(), 0.1 + 0.4 * random.NextDouble()))];
        Array.ForEach(planned, vibration => _player.Play(vibration));

        RunOut();

        Assert.All(planned, vibration => Assert.Equal(
            Enumerable.Range(0, (int)Math.Ceiling(3 * vibration.RateHz))
                .SelectMany(cycle => new[] { cycle / vibration.RateHz, Math.Min(3, (cycle + vibration.Duty) / vibration.RateHz) }),
            _pins.Edges[vibration.Option].Select(at => at - vibration.Start),
            (left, right) => Math.Abs(left - right) < 1e-6));
    }

    [Fact]
    public void Lateness_does_not_add_up_and_is_reported_as_the_achieved_start()
    {
        long ticket = _player.Play(Buzz(1, start: 1, seconds: 10));
        Assert.Null(_player.AchievedStart(ticket));

        RunOut(lateSeconds: 0.003);

        Assert.Equal(10.953, _pins.Edges[0][^2].Seconds, 1e-6);
        Assert.Equal(1.003, _player.AchievedStart(ticket)!.Value.Seconds, 1e-6);
    }

    [Fact]
    public void A_burst_that_was_missed_is_not_played_late_or_reported_as_played()
    {
        long ticket = _player.Play(Buzz(1, start: 1, seconds: 0.1));
        RunOut(lateSeconds: 0.2);
        Assert.Empty(_pins.Edges[0]);
        Assert.Null(_player.AchievedStart(ticket));
    }

    [Fact]
    public void An_old_ticket_never_gets_a_newer_one_s_time()
    {
        long[] tickets = [.. Enumerable.Range(0, 65).Select(index => _player.Play(Buzz(1, start: index, seconds: 0.1)))];
        RunOut();
        Assert.Null(_player.AchievedStart(tickets[0]));
        Assert.Equal(1, _player.AchievedStart(tickets[1])!.Value.Seconds, 1e-6);
    }

    [Fact]
    public void Rest_lowers_the_pins_and_drops_what_was_to_come()
    {
        _player.Play(Buzz(0x0F, start: 0, seconds: 5));
        _player.Play(Buzz(0xF0, start: 1, seconds: 5));
        _player.Step();
        Assert.Equal(0x0F, _pins.Levels);

        _player.Rest();

        Assert.Equal(HostTime.Never, _player.Step());
        Assert.Equal(0, _pins.Levels);
    }

    [Fact]
    public void A_failed_write_lowers_the_pins_and_recovery_resumes_nothing()
    {
        _player.Play(Buzz(0xFF, start: 0, seconds: 5));
        _clock.Advance(_player.Step() - _clock.Now);
        _pins.Fails = true;

        _player.Step();
        Assert.Equal((0, "cable"), (_pins.Levels, _player.Problem));

        _pins.Fails = false;
        _player.Play(Buzz(0xFF, start: 0, seconds: 5));
        RunOut();
        Assert.Null(_player.Problem);
        Assert.Single(_pins.Edges[0]);
    }

    [Fact]
    public void A_bus_that_hangs_is_a_problem_while_it_hangs()
    {
        string? during = null;
        _pins.Writing = () =>
        {
            _clock.Advance(1);
            during = _player.Problem;
        };
        _player.Play(Buzz(1, start: 0, seconds: 5));
        _player.Step();
        Assert.Contains("stopped responding", during);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e6, 1)]
    [InlineData(double.NaN, 1)]
    [InlineData(20, double.PositiveInfinity)]
    public void A_vibration_that_would_spin_or_never_end_is_refused(double rateHz, double seconds) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => _player.Play(Buzz(1, 0, seconds) with { RateHz = rateHz }));

    [Fact]
    public void Playing_allocates_nothing()
    {
        _player.Play(Buzz(1, start: 0, seconds: 1));
        RunOut();
        long before = GC.GetAllocatedBytesForCurrentThread();
        _player.Play(Buzz(3, start: 2, seconds: 10));
        RunOut();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_edge_measurement_sees_lateness_and_counts_edges_that_never_came()
    {
        var stopwatch = new EdgeTiming.EdgeStopwatch(_clock, seconds: 2);
        var measured = new PinPlayer(stopwatch, _clock);
        for (int pin = 0; pin < 7; pin++)
        {
            measured.Play(new Vibration(default, pin, (byte)(1 << pin), stopwatch.Start + 0.002, 2, 17 + 2.5 * pin, 0.5));
        }

        for (HostTime next; (next = measured.Step()) != HostTime.Never;)
        {
            _clock.Advance(next - _clock.Now);
        }

        EdgeTiming timing = stopwatch.Summarise(0, false);
        Assert.Equal(0.002, timing.MedianSeconds, 1e-6);
        Assert.Equal((824, 138), (timing.Edges, timing.MissedEdges));
    }

    private static Vibration Buzz(byte pins, double start, double seconds) => new(default, 0, pins, new HostTime(start), seconds, 20, 0.5);

    private void RunOut(double lateSeconds = 0)
    {
        for (HostTime next; (next = _player.Step()) != HostTime.Never;)
        {
            _clock.Advance(next - _clock.Now + lateSeconds);
        }
    }

    private sealed class Pins(IClock clock) : ITactilePins
    {
        public List<HostTime>[] Edges { get; } = [.. Enumerable.Range(0, 8).Select(_ => new List<HostTime>(1000))];

        public int Levels { get; private set; }

        public bool Fails { get; set; }

        public Action? Writing { get; set; }

        public void Write(byte levels, byte changed)
        {
            Writing?.Invoke();
            Levels = Fails ? throw new DeviceException("cable") : levels;
            for (int pin = 0; pin < 8; pin++)
            {
                if ((changed >> pin & 1) != 0)
                {
                    Edges[pin].Add(clock.Now);
                }
            }
        }

        public void Reset() => Levels = 0;

        public void Dispose()
        {
        }
    }
}
