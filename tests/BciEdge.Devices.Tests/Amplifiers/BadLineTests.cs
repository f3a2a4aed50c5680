using BciEdge.Devices.Amplifiers;
using BciEdge.Simulation.Emulators;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class BadLineTests
{
    private static readonly Dictionary<string, LineFaults> Faults = new()
    {
        ["dropped bytes"] = new() { ByteDrop = 0.01 },
        ["corrupted bytes"] = new() { ByteCorruption = 0.01 },
        ["lost packets"] = new() { PacketLoss = 0.01 },
        ["bursts"] = new() { BurstSeconds = 0.5 },
        ["everything"] = new() { ByteDrop = 0.005, ByteCorruption = 0.005, PacketLoss = 0.01, BurstSeconds = 0.5, JitterSeconds = 0.01 },
    };

    public static MatrixTheoryData<string, string, double> Cases => new(AmplifierKinds.Names, Faults.Keys, [-0.025, 0.025]);

    public static MatrixTheoryData<string, double> Gaps => new(AmplifierKinds.Names, [0.3, 0.5, 1.024, 1.3, 2.048, 2.6]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_fault_puts_the_sample_axis_out_of_step(string kind, string fault, double clockError)
    {
        var clean = new LineFaults { ClockError = clockError };
        using Bench bench = new Bench(kind, clean).Run(3);
        long offset = SettledOffset(bench);

        bench.Amplifier.Faults = Faults[fault] with { ClockError = clockError };
        for (int second = 0; second < 30; second++)
        {
            Assert.True(bench.Run(1).Status.IsStreaming);
        }

        Assert.True(bench.Driver.Clock.IsSettled);
        Assert.Equal(1 + clockError, bench.Driver.Clock.RateHz / bench.Rate, 200e-6);
        bench.Amplifier.Faults = clean;
        Assert.Equal(offset, SettledOffset(bench.Run(1)));
        Assert.Equal(bench.Sink.Gaps.Sum(), bench.Status.LostSamples);
    }

    [Theory]
    [MemberData(nameof(Gaps))]
    public void A_gap_of_any_length_is_counted_exactly(string kind, double seconds)
    {
        using Bench bench = new Bench(kind, new() { ClockError = 0.025 }).Run(8);
        long offset = SettledOffset(bench);

        bench.Amplifier.Gap(seconds);
        bench.Run(seconds + 1);

        Assert.Equal(offset, SettledOffset(bench));
        Assert.Equal(seconds * bench.Rate * 1.025, Assert.Single(bench.Sink.Gaps), 2.0);
        Assert.True(bench.Driver.Clock.IsSettled);
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void Long_gaps_among_bursts_and_damage_are_counted_exactly(string kind)
    {
        using Bench bench = new Bench(kind).Run(8);
        long offset = SettledOffset(bench);
        bench.Amplifier.Faults = Faults["everything"];
        for (double seconds = 0.2; seconds < 2.2; seconds += 0.13)
        {
            bench.Amplifier.Gap(seconds);
            bench.Run(seconds + 2.3);
        }

        bench.Amplifier.Faults = LineFaults.None;
        Assert.Equal(offset, SettledOffset(bench.Run(1)));
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void A_driver_starts_on_a_line_that_is_bad_from_the_first_byte(string kind)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            using var bench = new Bench(kind, Faults["everything"] with { ClockError = -0.025 }, seed);
            Assert.InRange(bench.RunUntil(() => bench.Driver.Clock.IsSettled, limitSeconds: 20), 2, 20);
        }
    }

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void A_lost_packet_costs_only_its_own_sample(string kind)
    {
        using Bench bench = new Bench(kind, Faults["lost packets"]).Run(60, 0.1);

        double packetsPerSample = kind == "cyton-daisy" ? 2 : 1;
        Assert.Equal(0.01, bench.Status.LostSamples / packetsPerSample / bench.Scalp.Times.Count, 0.002);
    }

    [Theory]
    [InlineData("cyton", 33)]
    [InlineData("unicorn", 45)]
    [InlineData("freeeeg32", 105)]
    [InlineData("modulareeg", 17)]
    public void A_dropped_byte_costs_little_more_than_its_own_packet(string kind, int packetBytes)
    {
        using Bench bench = new Bench(kind).Run(3);
        long before = bench.Sink.Indices[^1];
        bench.Amplifier.Faults = Faults["dropped bytes"];
        bench.Run(30, 0.1);

        Assert.Equal(1 - Math.Pow(0.99, packetBytes), bench.Status.LostSamples / (double)(bench.Sink.Indices[^1] - before), 0.04);
    }

    [Fact]
    public void The_halves_of_a_Daisy_sample_always_belong_together()
    {
        using var bench = new Bench("cyton-daisy", new() { PacketLoss = 0.2 });
        bench.Scalp.Voltage = (sample, _) => sample;
        bench.Run(10).Amplifier.Plugged = false;
        bench.Run(1).Amplifier.Plugged = true;
        bench.Run(10);

        Assert.InRange(bench.Sink.Counts.Count, 1000, 2000);
        Assert.All(bench.Sink.Counts, counts => Assert.Equal(counts[0], counts[8]));
    }

    // A Daisy may be half-way through a sample, so the largest offset over two packets is the true one.
    private static long SettledOffset(Bench bench) => Enumerable.Range(0, 4).Max(_ => bench.Run(0.002, 0.002).AxisOffset);
}
