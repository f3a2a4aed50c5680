using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Signal;

public sealed class SampleHistoryTests
{
    [Theory]
    [InlineData(4, new[] { 0, 15, 30, 45, 60 }, false)]
    [InlineData(5, new[] { 0, 0, 0, 0, 0, 60 }, true)]
    public void Up_to_three_lost_samples_are_bridged_and_more_are_missing(int next, int[] expected, bool missing)
    {
        var history = new SampleHistory(new SignalFormat(["Cz"], 250, 1), seconds: 1);
        history.Add(100, [0]);
        history.Add(100 + next, [60]);

        Assert.Equal(expected, expected.Select((_, index) => history.Frame(100 + index)[0]));
        Assert.Equal((missing, false), (history.IsMissing(101), history.IsMissing(100 + next)));
    }

    [Fact]
    public void After_a_long_outage_nothing_old_is_left()
    {
        var history = new SampleHistory(new SignalFormat(["Cz"], 250, 1), seconds: 1);
        history.Add(0, [1]);
        history.Add(1_000_000_000, [2]);
        Assert.Equal((1_000_000_000, true), (history.Start, history.IsMissing(999_999_999)));
    }
}
