using BciEdge.Core.Numerics;
using BciEdge.Core.Quality;
using BciEdge.Core.Signal;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Tests.Quality;

public sealed class ElectrodeMonitorTests
{
    private static readonly SignalFormat Format = new(["Cz"], 250, 0.02235);

    [Theory]
    [InlineData(76_000, 5, 50, 20, ElectrodeState.Good)]
    [InlineData(76_000, 0.1, 50, 0, ElectrodeState.Flat)]
    [InlineData(-180_000, 5, 50, 0, ElectrodeState.Railed)]
    [InlineData(0, 5, 50, 150, ElectrodeState.Mains)]
    [InlineData(0, 5, 59.8, 150, ElectrodeState.Mains)]
    [InlineData(0, 40, 50, 0, ElectrodeState.Muscle)]
    public void Each_fault_is_told_from_the_others_on_raw_counts(double offset, double noise, double humHz, double hum, ElectrodeState expected)
    {
        Random random = Seeds.Generator(1);
        Assert.Equal(expected, Watch(4, sample => Normal.Sample(random, offset, noise) + (hum * Math.Sin(Math.Tau * humHz * sample / 250))).States[0]);
    }

    [Fact]
    public void Two_flat_seconds_void_their_EEG_without_changing_the_verdict()
    {
        ElectrodeMonitor monitor = Watch(2, _ => 0);
        Assert.Equal((1u, 0u), (monitor.Dead, monitor.Bad));
    }

    [Fact]
    public void A_corrupted_sample_each_second_is_not_a_bad_electrode()
    {
        Random random = Seeds.Generator(1);
        Assert.Equal(0u, Watch(6, sample => sample % 250 == 99 ? 150_000 : Normal.Sample(random, 0, 5)).Bad);
    }

    private static ElectrodeMonitor Watch(int seconds, Func<int, double> microvolts)
    {
        var monitor = new ElectrodeMonitor(Format);
        for (int sample = 0; sample < seconds * 250; sample++)
        {
            monitor.Add([(int)(microvolts(sample) / Format.MicrovoltsPerCount)]);
        }

        return monitor;
    }
}
