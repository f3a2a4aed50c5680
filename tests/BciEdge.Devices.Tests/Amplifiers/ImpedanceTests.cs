using BciEdge.Devices.Amplifiers.Cyton;
using BciEdge.Simulation.Emulators;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class ImpedanceTests
{
    [Fact]
    public void A_tone_of_50_microvolts_RMS_means_9585_ohms()
    {
        int Count(int packet) => 90_000 + (int)Math.Round(50 * Math.Sqrt(2) * Math.Sin((2 * Math.PI * 31.25 * packet / 250) + 1) / 0.53644187);
        byte[] stream = [.. Enumerable.Range(0, 192).SelectMany(packet => ScriptedPort.CytonPacket(packet, Count(packet)))];

        Assert.Equal(9585, CytonImpedance.Ohms(stream, channel: 0, hasDaisy: false)!.Value, 30.0);
    }

    [Theory]
    [InlineData("cyton", 0)]
    [InlineData("cyton", 0.5)]
    [InlineData("cyton-daisy", 0)]
    public void Each_electrode_is_measured_and_then_the_EEG_resumes_at_its_gain_with_nothing_counted_as_lost(string kind, double burstSeconds)
    {
        using var bench = new Bench(kind, new() { BurstSeconds = burstSeconds }, gain: 8);
        bench.Scalp.Voltage = (_, _) => 40_000;
        IList<double> ohms = bench.Amplifier.ElectrodeOhms;
        for (int channel = 0; channel < ohms.Count; channel++)
        {
            ohms[channel] = 3000 * (channel + 1) * (channel + 1);
        }

        bench.RunUntil(() => bench.Status.IsStreaming, 10);
        Assert.True(bench.Driver.TryMeasureImpedance());
        Assert.Equal((false, true), (bench.Status.IsStreaming, bench.Status.IsMeasuringImpedance));
        bench.RunUntil(() => bench.Status.IsStreaming, burstSeconds > 0 ? 40 : 1.3 * ohms.Count);

        Assert.All(bench.Driver.ImpedancesOhms!, (measured, channel) => Assert.Equal(ohms[channel], measured, 100 + (0.01 * measured)));
        Assert.Equal((0, false), (bench.Run(1).Status.LostSamples, bench.Status.IsMeasuringImpedance));
        Assert.True(Assert.Single(bench.Sink.Gaps) > 3);
        Assert.All(bench.Sink.Counts.SelectMany(counts => counts), count =>
            Assert.Equal(40_000, count * bench.Driver.Format.MicrovoltsPerCount, 0.1));
    }

    [Fact]
    public void Mains_hum_and_damaged_bytes_do_not_pass_for_impedance()
    {
        using Bench bench = new Bench("cyton").Run(2);
        bench.Scalp.Voltage = (sample, _) => 30 * Math.Sin(2 * Math.PI * 50 * sample / 250);
        bench.Amplifier.Faults = new LineFaults { ByteCorruption = 0.002 };
        bench.Driver.TryMeasureImpedance();
        bench.RunUntil(() => bench.Driver.ImpedancesOhms is not null, 20);

        Assert.All(bench.Driver.ImpedancesOhms!, measured => Assert.Equal(5000, measured, 1500.0));
    }

    [Fact]
    public void A_railed_input_reads_as_open_and_not_as_perfect()
    {
        using Bench bench = new Bench("cyton", channels: 1).Run(2);
        bench.Scalp.Voltage = (_, _) => 5e6;
        bench.Driver.TryMeasureImpedance();

        Assert.True(Assert.Single(bench.Run(2).Driver.ImpedancesOhms!) > 1e8);
    }

    [Fact]
    public void An_unplug_in_mid_measurement_leaves_no_result_and_no_test_current()
    {
        using Bench bench = new Bench("cyton").Run(2);
        bench.Scalp.Voltage = (_, _) => 0;
        bench.Driver.TryMeasureImpedance();
        bench.Run(0.5).Amplifier.Plugged = false;
        Assert.False(bench.Run(0.5).Status.IsMeasuringImpedance);
        bench.Amplifier.Plugged = true;

        Assert.True(bench.Run(4).Status.IsStreaming);
        Assert.Null(bench.Driver.ImpedancesOhms);
        Assert.All(bench.Sink.Counts.TakeLast(8), counts => Assert.Equal(new int[8], counts));
    }

    [Theory]
    [InlineData("cyton", 0)]
    [InlineData("unicorn", 2)]
    public void An_amplifier_that_is_not_streaming_or_has_no_test_current_declines(string kind, double seconds)
    {
        using Bench bench = new Bench(kind).Run(seconds);

        Assert.False(bench.Driver.TryMeasureImpedance());
        Assert.Empty(bench.Run(2).Sink.Gaps);
    }
}
