using System.Numerics.Tensors;
using BciEdge.Core.Numerics;

namespace BciEdge.Core.Learning;

/// <summary>
/// A linear soft-margin support vector machine (Cortes and Vapnik 1995), by dual coordinate descent (Hsieh et al. 2008).
/// The bias is free of penalty: it is the multiplier of the dual's equality constraint, updated after each pass.
/// </summary>
internal static class LinearSvm
{
    /// <param name="cost">C, the cost of a unit of margin violation. It is shared out so that both classes weigh the same.</param>
    /// <param name="tolerance">How far, in margins, any row may be left from its condition of optimality.</param>
    public static LinearFunction Fit(
        IReadOnlyList<double[]> rows, IReadOnlyList<bool> positive, double cost, double tolerance = 0.05, int mostPasses = 100)
    {
        double positiveShare = (double)positive.Count(label => label) / rows.Count;
        double[] squares = [.. rows.Select(row => TensorPrimitives.SumOfSquares<double>(row))];
        double[] duals = new double[rows.Count];
        double[] weights = new double[rows[0].Length];
        int[] order = [.. Enumerable.Range(0, rows.Count)];
        Random random = Seeds.Generator(0);
        double bias = 0;
        double imbalance = 0;
        double worst = double.PositiveInfinity;
        for (int pass = 0; pass < mostPasses && worst > tolerance; pass++)
        {
            worst = 0;
            random.Shuffle(order);
            foreach (int index in order)
            {
                (double sign, double limit) = positive[index] ? (1, cost / 2 / positiveShare) : (-1, cost / 2 / (1 - positiveShare));
                double slope = (sign * (TensorPrimitives.Dot<double>(weights, rows[index]) + bias + imbalance)) - 1;
                double dual = Math.Clamp(duals[index] - (slope / (squares[index] + 1)), 0, limit);
                if (dual != duals[index])
                {
                    worst = Math.Max(worst, Math.Abs(slope));
                    Dense.AddScaled(weights, rows[index], sign * (dual - duals[index]));
                    imbalance += sign * (dual - duals[index]);
                    duals[index] = dual;
                }
            }

            bias += imbalance;
            worst = Math.Max(worst, Math.Abs(imbalance));
        }

        return new LinearFunction(weights, bias);
    }
}
