using MathNet.Numerics;

namespace BciEdge.Core.Statistics;

/// <summary>The two-sided signed-rank test of Wilcoxon (1945).</summary>
/// <param name="Statistic">The smaller of the two rank sums.</param>
/// <param name="Pairs">The pairs that differ; equal ones are dropped.</param>
public readonly record struct Wilcoxon(double Statistic, double P, int Pairs)
{
    private const int MostExactPairs = 50;

    /// <summary>Exact up to 50 pairs, ties included; beyond that, the normal approximation.</summary>
    public static Wilcoxon SignedRank(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(second.Count, first.Count);
        double[] differences = [.. first.Zip(second, (a, b) => a - b).Where(difference => difference != 0)];
        double[] ranks = Ranks.Of([.. differences.Select(Math.Abs)]);
        double above = ranks.Where((_, i) => differences[i] > 0).Sum();
        double statistic = Math.Min(above, ranks.Sum() - above);
        double tail = ranks.Length <= MostExactPairs ? ExactTail(ranks, statistic) : NormalTail(ranks, statistic);
        return new Wilcoxon(statistic, Math.Min(1, 2 * tail), ranks.Length);
    }

    private static double ExactTail(double[] ranks, double statistic)
    {
        // Doubling makes the half ranks of ties whole.
        double[] chance = new double[(int)(2 * statistic) + 1];
        chance[0] = 1;
        foreach (double rank in ranks)
        {
            int step = (int)(2 * rank);
            for (int sum = chance.Length - 1; sum >= 0; sum--)
            {
                chance[sum] = (chance[sum] + (sum >= step ? chance[sum - step] : 0)) / 2;
            }
        }

        return chance.Sum();
    }

    private static double NormalTail(double[] ranks, double statistic)
    {
        double deviation = Math.Sqrt(ranks.Sum(rank => rank * rank) / 4);
        return SpecialFunctions.Erfc(((ranks.Sum() / 2) - statistic) / (deviation * Math.Sqrt(2))) / 2;
    }
}
