using System.Diagnostics;
using BciEdge.Devices.Amplifiers;
using BciEdge.Devices.Linux;
using BciEdge.Simulation.Emulators;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class RealTimeTests
{
    private const double PatienceSeconds = 60;

    [Theory]
    [MemberData(nameof(Bench.SerialKinds), MemberType = typeof(Bench))]
    public void A_driver_streams_over_a_pseudo_terminal_that_is_unplugged_and_returns(string kind)
    {
        using var folder = new TempFolder();
        AmplifierOptions options = Bench.Options(kind) with { Port = folder.File("amplifier") };
        using IAmplifier driver = AmplifierKinds.Open(options, MonotonicClock.Instance);
        var sink = new Collector();
        for (int plugging = 1; plugging <= 2; plugging++)
        {
            Serve(options, () => PollUntil(driver, sink, () => sink.Indices.Count > 30 * plugging && driver.Status.IsStreaming));
            PollUntil(driver, sink, () => driver.Status.Problem?.Contains("plugged") == true);
        }

        Assert.Contains(sink.Gaps, gap => gap > 3);
        Assert.Equal(sink.Gaps.Sum(), driver.Status.LostSamples);
        Assert.All(sink.Counts, counts => Assert.InRange(counts[0] * driver.Format.MicrovoltsPerCount, -125, 125));
    }

    [Theory]
    [InlineData("unicorn")]
    [InlineData("ads1299")]
    public void An_emulator_in_memory_also_runs_on_the_real_clock(string kind)
    {
        using var amplifier = new EmulatedAmplifier(Bench.Options(kind), new TestScalp(), MonotonicClock.Instance, LineFaults.Typical, 1);
        var sink = new Collector();
        PollUntil(amplifier.Driver, sink, () => sink.Indices.Count > 50);
        amplifier.Plugged = false;
        PollUntil(amplifier.Driver, sink, () => !amplifier.Driver.Status.IsStreaming);

        Assert.Contains("unplugged", amplifier.Driver.Status.Problem);
    }

    [Fact]
    public void Polling_a_missing_amplifier_waits_so_that_the_caller_does_not_spin()
    {
        using var folder = new TempFolder();
        using IAmplifier driver = AmplifierKinds.Open(Bench.Options("cyton") with { Port = folder.File("none") }, MonotonicClock.Instance);
        int polls = 0;
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < 0.3; polls++)
        {
            driver.Poll(0.05, new Collector());
        }

        Assert.InRange(polls, 1, 20);
    }

    private static void Serve(AmplifierOptions options, Action meanwhile)
    {
        using var server = new EmulatorServer(options, new TestScalp(), LineFaults.None, seed: 1, options.Port);
        using var stop = new CancellationTokenSource();
        var thread = new Thread(() => server.Run(stop.Token));
        thread.Start();
        try
        {
            meanwhile();
        }
        finally
        {
            stop.Cancel();
            thread.Join();
        }
    }

    private static void PollUntil(IAmplifier driver, Collector sink, Func<bool> done)
    {
        for (var watch = Stopwatch.StartNew(); !done(); driver.Poll(0.02, sink))
        {
            Assert.True(watch.Elapsed.TotalSeconds < PatienceSeconds, driver.Status.ToString());
        }
    }
}
