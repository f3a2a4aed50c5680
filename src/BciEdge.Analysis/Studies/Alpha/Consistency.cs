using System.Numerics.Tensors;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Learning;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>
/// How far the features selected at one time recur at another (Tonin, Leeb and Millán 2012, section 3.1), with the cluster test of
/// Maris and Oostenveld (2007).
/// </summary>
/// <param name="RandomLimit">The weight that 99% of the largest clusters in uniform random data do not pass: the paper's test.</param>
/// <param name="ShuffledLimit">The same with the person's own labels shuffled, which keeps the smoothness of real envelopes.</param>
internal sealed record Consistency(double[][] Index, IReadOnlyList<Cluster> Clusters, double RandomLimit, double ShuffledLimit)
{
    public const int Repetitions = 500;

    private const double Confidence = 0.99;
    private const int RandomSamples = 100;

    /// <param name="trials">By trial, time and feature.</param>
    /// <param name="labels">Class 0 or 1, at least twice each.</param>
    public static Consistency Of(IReadOnlyList<double[][]> trials, int[] labels, Random random)
    {
        (int times, int features) = (trials[0].Length, trials[0][0].Length);
        var selector = new Selector([.. trials.Select(trial => trial.SelectMany(step => step).ToArray())], features);
        double[][] index = Matrix(selector.Select(labels), features);

        // In random data each time is independent and every feature alike, so only the size of a selection has to be simulated.
        double[][] noise = [.. trials.Select(_ => Enumerable.Range(0, RandomSamples * features).Select(_ => random.NextDouble()).ToArray())];
        int[] sizes = [.. new Selector(noise, features).Select(labels).Select(set => set.Length)];
        int[] everyFeature = [.. Enumerable.Range(0, features)];
        return new Consistency(
            index,
            Cluster.In(index),
            Limit(() => [.. random.GetItems(sizes, times).Select(size => Shuffled(everyFeature)[..size])]),
            Limit(() => selector.Select(Shuffled(labels))));

        int[] Shuffled(int[] items)
        {
            int[] copy = [.. items];
            random.Shuffle(copy);
            return copy;
        }

        double Limit(Func<int[][]> draw) => Enumerable.Range(0, Repetitions)
            .Select(_ => Cluster.In(Matrix(draw(), features)).Max(cluster => cluster.Weight))
            .Order()
            .ElementAt((int)(Confidence * Repetitions));
    }

    /// <summary>The share of each row's features that are also in each column's.</summary>
    public static double[][] Matrix(int[][] sets, int features) => Array.ConvertAll(sets, row =>
    {
        bool[] member = new bool[features];
        Array.ForEach(row, feature => member[feature] = true);
        return Array.ConvertAll(sets, column =>
        {
            int shared = 0;
            foreach (int feature in column)
            {
                shared += member[feature] ? 1 : 0;
            }

            return shared / (double)row.Length;
        });
    });

    /// <summary>Selects at every time under any labelling. Totals are kept, so a relabelling sums only one class.</summary>
    private sealed class Selector
    {
        private readonly double[][] _rows;
        private readonly double[] _totals;
        private readonly double[] _totalSquares;
        private readonly int _features;

        public Selector(double[][] rows, int features)
        {
            (_rows, _features) = (rows, features);
            (_totals, _totalSquares) = Sums(rows);
        }

        public int[][] Select(int[] labels)
        {
            double[][] first = [.. _rows.Where((_, trial) => labels[trial] == 0)];
            (double[] sums, double[] squares) = Sums(first);
            Moments second = Summarise(Dense.Difference(_totals, sums), Dense.Difference(_totalSquares, squares), _rows.Length - first.Length);
            double[] scores = FisherSelection.Scores(Summarise(sums, squares, first.Length), second);
            return [.. scores.Chunk(_features).Select(atOneTime => FisherSelection.Best(atOneTime))];
        }

        private static (double[] Sums, double[] Squares) Sums(double[][] rows)
        {
            double[] sums = new double[rows[0].Length];
            double[] squares = new double[sums.Length];
            foreach (double[] row in rows)
            {
                TensorPrimitives.Add<double>(sums, row, sums);
                TensorPrimitives.MultiplyAdd<double>(row, row, squares, squares);
            }

            return (sums, squares);
        }

        private static Moments Summarise(double[] sums, double[] squares, int count)
        {
            for (int index = 0; index < sums.Length; index++)
            {
                sums[index] /= count;
                squares[index] = (squares[index] - (count * sums[index] * sums[index])) / (count - 1);
            }

            return new Moments(sums, squares);
        }
    }
}
