using BciEdge.Core.Numerics;
using BciEdge.Core.Statistics;

namespace BciEdge.Core.Tests.Statistics;

public sealed class StatisticsTests
{
    [Fact]
    public void The_AUC_agrees_with_SciPy_also_under_ties()
    {
        Random random = Seeds.Generator(1);
        double[][][] cases = [.. Enumerable.Range(1, 20).Select(size => (double[][])[Draw(size, 1), Draw(25 - size, 0)])];

        double[] expected = Oracle.Ask<double[]>(
            """
            from scipy.stats import mannwhitneyu
            result = [mannwhitneyu(a, b).statistic / len(a) / len(b) for a, b in data]
            """,
            cases);

        Assert.All(cases.Zip(expected), each => Assert.Equal(each.Second, Auc.Of(each.First[0], each.First[1]).Value, 1e-12));

        double[] Draw(int count, int shift) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(6) + shift)];
    }

    [Fact]
    public void At_chance_the_standard_error_is_that_of_the_Mann_Whitney_statistic()
    {
        Auc auc = Auc.Of([1, 4, 5, 8], [2, 3, 6, 7]);

        Assert.Equal(0.5, auc.Value);
        Assert.Equal(Math.Sqrt((4 + 4 + 1) / (12.0 * 4 * 4)), auc.StandardError, 1e-12);
    }

    [Fact]
    public void Perfect_separation_has_no_standard_error() => Assert.Equal(new Auc(1, 0), Auc.Of([3, 4], [1, 2]));

    [Fact]
    public void The_Wilcoxon_test_agrees_with_SciPy_exactly_and_in_its_normal_approximation()
    {
        Random random = Seeds.Generator(2);
        double[][][] cases = [.. ((int[])[5, 10, 24, 50, 90, 200]).Select(size => (double[][])[Draw(size, 0.1), Draw(size, 0)])];

        double[][] expected = Oracle.Ask<double[][]>(
            """
            from scipy.stats import wilcoxon
            result = [list(wilcoxon(a, b, mode="exact" if len(a) <= 50 else "approx")) for a, b in data]
            """,
            cases);

        Assert.All(cases.Zip(expected), each =>
        {
            var test = Wilcoxon.SignedRank(each.First[0], each.First[1]);
            Assert.Equal(each.Second[0], test.Statistic);
            Assert.Equal(each.Second[1], test.P, 1e-9);
        });

        // The large samples are rounded, so that they hold ties and zeros.
        double[] Draw(int count, double shift) =>
            [.. Enumerable.Range(0, count).Select(_ => count > 50 ? Math.Round(8 * (random.NextDouble() + shift)) : random.NextDouble() + shift)];
    }

    [Fact]
    public void Equal_differences_give_the_sign_test() => Assert.Equal(14 / 64.0, Wilcoxon.SignedRank([1, 1, 1, 1, 1, -1], new double[6]).P);

    [Fact]
    public void Identical_samples_do_not_differ() => Assert.Equal(new Wilcoxon(0, 1, 0), Wilcoxon.SignedRank([1, 2], [1, 2]));

    [Theory]
    [InlineData(0.8214, 2, 6 * 1024 / 600.0, 1.89)]
    [InlineData(0.9286, 2, 7 * 1024 / 600.0, 3.16)]
    [InlineData(1, 4, 6, 20)]
    [InlineData(0.5, 2, 1, 0)]
    [InlineData(0, 2, 1, 0)]
    public void The_bit_rate_is_Wolpaws_and_zero_at_or_below_chance(double accuracy, int options, double seconds, double bits) =>
        Assert.Equal(bits, BitRate.PerMinute(accuracy, options, seconds), 0.011);
}
