using BciEdge.Core.Numerics;
using BciEdge.Core.Paradigms;

namespace BciEdge.Core.Tests.Paradigms;

public sealed class ParadigmTests
{
    [Fact]
    public void At_the_papers_sample_rate_the_tones_have_the_papers_rates()
    {
        var plan = (TagPlan)Paradigm.Create(ParadigmName.Assr, new ParadigmOptions(), 600).Plan;
        Assert.Equal([(500, 31.0547), (2000, 39.2578)], plan.Tags.Select(tag => (tag.CarrierHz(), Math.Round(tag.RateHz, 4))));
        Assert.Equal(6, plan.StepsIn(10.2));
    }

    [Fact]
    public void Every_order_of_a_round_is_equally_likely_whatever_came_before()
    {
        StimulusPlan plan = Paradigm.Create(ParadigmName.Taps, new ParadigmOptions { Fingers = 3 }, 250).Plan;
        string[] rounds = [.. plan.Slots(36_001, Seeds.Generator(1)).Select(slot => slot.Option).Chunk(3).Select(round => string.Concat(round))];
        int[] pairs = [.. rounds.Zip(rounds.Skip(1)).CountBy(pair => pair).Select(count => count.Value)];

        Assert.Equal(36, pairs.Length);
        Assert.All(pairs, count => Assert.InRange(count, 880, 1120));
    }

    [Fact]
    public void A_metronome_alternates_strictly_and_so_is_not_bet_on()
    {
        StimulusPlan plan = Paradigm.Create(ParadigmName.Words, new ParadigmOptions { Metronome = true }, 250).Plan;
        Assert.Equal([0, 1, 0, 1, 0, 1], plan.Slots(3, Seeds.Generator(1)).Select(slot => slot.Option));
        Assert.Equal(StepOrder.Alternating, plan.Shape().Order);
    }

    [Theory]
    [InlineData(125)]
    [InlineData(250)]
    [InlineData(256)]
    [InlineData(512)]
    public void The_default_rates_of_both_senses_suit_every_amplifier(double sampleRateHz) =>
        Assert.Equal(4, ((TagPlan)Paradigm.Create(ParadigmName.Tags, new ParadigmOptions { Senses = Senses.Both }, sampleRateHz).Plan).Tags.Count);
}
