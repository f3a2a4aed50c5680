using BciEdge.Appliance.Activities;

namespace BciEdge.Appliance.Tests.Activities;

public sealed class StandbyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1.3)]
    public void A_probe_that_carries_on_needs_just_the_evidence_still_missing(double inflation)
    {
        double Threshold(double level) => inflation * -Math.Log(level);

        Assert.Equal(Threshold(3e-4) - 2.5, Threshold(Standby.CarriedLevel(3e-4, 2.5, Threshold(3e-4))), 1e-9);
    }

    [Fact]
    public void A_probe_that_had_all_but_won_still_needs_odds_of_ten_to_one() =>
        Assert.Equal(0.1, Standby.CarriedLevel(3e-4, 8, 8.1));
}
