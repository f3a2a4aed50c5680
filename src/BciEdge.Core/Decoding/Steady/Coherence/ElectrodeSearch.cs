using System.Numerics;
using System.Numerics.Tensors;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>
/// Finds the electrodes whose summed votes get the most trials right: by trying every subset up to 19 electrodes, as Felix et al. did, and
/// by adding the best one at a time beyond. Ties go to the subset whose trials lie furthest from the boundary for their spread.
/// </summary>
internal static class ElectrodeSearch
{
    private const int MostExhaustive = 19;

    /// <summary>Votes are at most a few units, so as integers at this scale hundreds of them add exactly, in any order.</summary>
    private const double Scale = 1 << 20;

    /// <param name="votes">By electrode, then trial: what the electrode adds to the attention index, signed so that positive is right.</param>
    public static int[] Best(IReadOnlyList<double[]> votes)
    {
        int[][] whole = [.. votes.Select(row => Array.ConvertAll(row, vote => (int)Math.Round(vote * Scale)))];

        // An electrode on the midline never votes, so the subsets with and without it are the same.
        int[] voters = [.. Enumerable.Range(0, whole.Length).Where(index => whole[index].Any(vote => vote != 0))];
        return voters.Length == 0 ? [.. Enumerable.Range(0, whole.Length)]
            : voters.Length <= MostExhaustive ? Exhaustive(whole, voters)
            : Greedy(whole, voters);
    }

    /// <summary>Walks the subsets in Gray-code order, where each differs from the last by one electrode.</summary>
    private static int[] Exhaustive(int[][] votes, int[] voters)
    {
        int[] sums = new int[votes[0].Length];
        var best = Merit.None;
        int bestSubset = 0;
        for (int step = 1; step < 1 << voters.Length; step++)
        {
            int subset = step ^ (step >> 1);
            int changed = BitOperations.TrailingZeroCount(step);
            TensorPrimitives.MultiplyAdd<int>(votes[voters[changed]], (subset >> changed & 1) == 1 ? 1 : -1, sums, sums);
            if (best.TryImprove(sums))
            {
                bestSubset = subset;
            }
        }

        return [.. voters.Where((_, bit) => (bestSubset >> bit & 1) == 1)];
    }

    private static int[] Greedy(int[][] votes, int[] voters)
    {
        int[] sums = new int[votes[0].Length];
        int[] tried = new int[sums.Length];
        var best = Merit.None;
        var chosen = new SortedSet<int>();
        while (true)
        {
            int? addition = null;
            foreach (int voter in voters.Except(chosen))
            {
                TensorPrimitives.Add<int>(sums, votes[voter], tried);
                addition = best.TryImprove(tried) ? voter : addition;
            }

            if (addition is not { } added)
            {
                return [.. chosen];
            }

            chosen.Add(added);
            TensorPrimitives.Add<int>(sums, votes[added], sums);
        }
    }

    private record struct Merit(int Hits, double Margin)
    {
        public static Merit None => new(-1, 0);

        public bool TryImprove(int[] sums)
        {
            int hits = 0;
            foreach (int sum in sums)
            {
                hits += sum > 0 ? 1 : 0;
            }

            if (hits < Hits)
            {
                return false;
            }

            double total = 0, squares = 1;
            foreach (double sum in sums)
            {
                total += sum;
                squares += sum * sum;
            }

            double margin = total / Math.Sqrt(squares);
            bool better = hits > Hits || margin > Margin;
            this = better ? new Merit(hits, margin) : this;
            return better;
        }
    }
}
