using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Signal;

public sealed class TagRatesTests
{
    [Fact]
    public void The_papers_rates_move_to_53_and_67_cycles()
    {
        Assert.Equal(1024, PrimeCycles.WindowSamples(600));
        Assert.Equal(31.0546875, PrimeCycles.NearestRate(32, 600), 1e-9);
        Assert.Equal(39.2578125, PrimeCycles.NearestRate(38, 600), 1e-9);
    }

    [Theory]
    [InlineData(125)]
    [InlineData(250)]
    [InlineData(256)]
    [InlineData(512)]
    public void The_papers_rates_suit_every_amplifier(double sampleRateHz) =>
        Assert.Null(TagRules.Refusal([PrimeCycles.NearestRate(32, sampleRateHz), PrimeCycles.NearestRate(38, sampleRateHz)], sampleRateHz));

    [Theory]
    [InlineData(17, 34.2, 250, "harmonic 2 of 17 Hz")]
    [InlineData(21, 21.5, 250, "too close")]
    [InlineData(21, 49, 250, "50 Hz mains")]
    [InlineData(21, 25, 250, "second harmonic of 25 Hz")]
    [InlineData(21, 25.3, 125, "shows at 25 Hz")]
    [InlineData(21, 46, 125, "bandwidth")]
    [InlineData(21, double.NaN, 250, "too slow")]
    public void A_refusal_gives_its_reason(double one, double other, double sampleRateHz, string reason) =>
        Assert.Contains(reason, TagRules.Refusal([one, other], sampleRateHz, mainsHz: 50));
}
