using BciEdge.Core.Timing;
using BciEdge.Devices.Amplifiers;
using BciEdge.Simulation;
using BciEdge.Simulation.Emulators;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class StreamingTests
{
    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void Every_channel_arrives_in_its_place_and_in_microvolts(string kind)
    {
        using var bench = new Bench(kind);
        bench.Scalp.Voltage = (sample, channel) => (sample % 2 == 0 ? 5 : -5) * (channel + 1);
        bench.Run(10);

        double scale = bench.Driver.Format.MicrovoltsPerCount;
        Assert.Equal(AmplifierKinds.Get(kind).ChannelCount, bench.Sink.Counts[^1].Length);
        Assert.All(bench.Sink.Counts[^1], (count, channel) => Assert.Equal(5.0 * (channel + 1), Math.Abs(count * scale), 0.6 * scale + 0.001));
        Assert.Equal(new AmplifierStatus(true, null, bench.Sink.Indices.Count, 0, false, IsEmulated: true), bench.Status);
        Assert.Empty(bench.Sink.Gaps);
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void Inputs_beyond_the_named_channels_are_left_out(string kind)
    {
        using Bench bench = new Bench(kind, channels: 3).Run(3);

        Assert.Equal(3, bench.Sink.Counts[^1].Length);
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void Streaming_resumes_within_three_seconds_of_a_replug_and_the_outage_counts_as_lost(string kind)
    {
        using Bench bench = new Bench(kind, LineFaults.Typical).Run(20);
        HostTime unplugged = bench.Clock.Now;
        bench.Amplifier.Plugged = false;
        bench.Run(0.02);
        Assert.False(bench.Status.IsStreaming);
        Assert.False(bench.Driver.Clock.IsSettled);
        Assert.Contains("plugged", bench.Status.Problem);

        bench.Run(7).Amplifier.Plugged = true;
        bench.RunUntil(() => bench.Status.IsStreaming, limitSeconds: 3);

        Assert.Equal(bench.Status.LostSamples, Assert.Single(bench.Sink.Gaps));
        Assert.Equal(bench.Clock.Now - unplugged, bench.Status.LostSamples / bench.Rate, 0.1);
        Assert.Equal(1.002, bench.Driver.Clock.RateHz / bench.Rate, 1e-4);
        bench.RunUntil(() => bench.Driver.Clock.IsSettled, limitSeconds: 3);
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void Streaming_resumes_within_five_seconds_of_power_returning_at_any_moment(string kind)
    {
        using Bench bench = new Bench(kind, LineFaults.Typical).Run(5);
        for (double off = 1.1; off < 9; off += 0.37)
        {
            bench.Amplifier.Powered = false;
            Assert.False(bench.Run(off).Status.IsStreaming);
            bench.Amplifier.Powered = true;
            bench.RunUntil(() => bench.Status.IsStreaming, limitSeconds: 5);
            Assert.True(bench.Sink.Gaps.Last() >= (off - 0.1) * bench.Rate);
            bench.Run(1);
        }
    }

    [Fact]
    public void A_packet_in_step_is_handed_over_in_the_poll_that_reads_it()
    {
        using Bench bench = new Bench("cyton").Run(3);
        for (int poll = 0; poll < 300; poll++)
        {
            bench.Run(0.004, 0.004);
            Assert.Equal(bench.Scalp.Times.Count, bench.Sink.Indices.Count);
        }
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void A_host_that_stalls_for_seconds_loses_nothing(string kind)
    {
        using Bench bench = new Bench(kind).Run(6).Run(1.03, 1.03).Run(2).Run(7, 7).Run(2);

        Assert.Empty(bench.Sink.Gaps);
        Assert.True(bench.Status.IsStreaming);
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void Streaming_allocates_nothing_even_on_a_bad_line(string kind)
    {
        var (clock, nothing) = (new VirtualClock(), new Nothing());
        using var amplifier = new EmulatedAmplifier(Bench.Options(kind), nothing, clock, new() { PacketLoss = 0.01, ByteDrop = 0.001 }, 1);
        long Allocated(int polls)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int poll = 0; poll < polls; poll++)
            {
                clock.Advance(0.05);
                amplifier.Driver.Poll(0, nothing);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(200);
        Assert.Equal(0, Math.Min(Allocated(400), Allocated(400)));
        Assert.True(amplifier.Driver.Status.IsStreaming);
    }

    private sealed class Nothing : IScalp, ISampleSink
    {
        public void Measure(HostTime time, Span<double> microvolts) => microvolts.Fill(1);

        public void Accept(long index, ReadOnlySpan<int> counts)
        {
        }
    }
}
