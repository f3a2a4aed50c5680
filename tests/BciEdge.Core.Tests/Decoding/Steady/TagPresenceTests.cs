using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Tags;

namespace BciEdge.Core.Tests.Decoding.Steady;

public sealed class TagPresenceTests
{
    private static readonly TaggedEeg Playing = new() { Attention = 1, Trials = 6, EpochsPerTrial = 6 };

    [Fact]
    public void A_tag_that_plays_is_found_and_one_that_does_not_is_not()
    {
        TrainingRun[] runs = Playing.Runs(1);

        Assert.True(Measure(runs, TaggedEeg.LeftHz).PValue <= 0.001);
        Assert.False(Measure(runs, 23).PValue <= 0.05);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Noise_raises_false_alarms_at_the_stated_rate(bool withSpikes)
    {
        TagPresence[] tests = [.. (Playing with { TagMicrovolts = 0, Trials = 60 }).Runs(2).SelectMany(run =>
        {
            run.Eeg.Counts[8 * 1000] += withSpikes ? 3_000_000 : 0;
            return Enumerable.Range(0, 10).Select(step => Measure([run], 10 + (7.1 * step)));
        })];

        Assert.InRange(tests.Count(test => test.PValue <= 0.05) / 600.0, 0.025, 0.075);
        Assert.InRange(tests.Average(test => test.PValue), 0.46, 0.56);
        Assert.InRange(tests.Average(test => test.SnrPerSecond), -0.05, 0.05);
    }

    [Fact]
    public void The_ratio_follows_the_power_of_the_response_and_not_the_length_of_the_test()
    {
        double Snr(double microvolts, int trials) =>
            Measure((Playing with { TagMicrovolts = microvolts, Trials = trials }).Runs(3), TaggedEeg.LeftHz).SnrPerSecond;

        Assert.InRange(Snr(0.8, 12) / Snr(0.4, 12), 3, 5);
        Assert.InRange(Snr(0.8, 12) / Snr(0.8, 4), 0.7, 1.4);
    }

    [Fact]
    public void Flat_or_missing_EEG_shows_nothing()
    {
        TrainingRun run = (Playing with { Trials = 1 }).Runs(1)[0];

        Assert.Equal(1, Measure([run with { Eeg = run.Eeg with { Counts = new int[run.Eeg.Counts.Length] } }], 31).PValue);
        Assert.Equal(1, Measure([], 31).PValue);
    }

    private static TagPresence Measure(TrainingRun[] runs, double tagHz) => TagPresence.Measure(runs, Playing.Task.Window, tagHz);
}
