using System.Numerics.Tensors;

namespace BciEdge.Core.Learning;

/// <summary>
/// Two-class logistic regression with a ridge penalty, by truncated Newton steps (Lin, Weng and Keerthi 2008).
/// The classes weigh the same whatever their sizes, so the result is a log-likelihood ratio.
/// </summary>
internal static class LogisticRegression
{
    private const int MostSteps = 50;
    private const double GradientTolerance = 1e-6;

    /// <param name="penalty">The weight of half the squared weights against the summed loss: scikit-learn's 1/C.</param>
    public static LinearFunction Fit(IReadOnlyList<double[]> rows, IReadOnlyList<bool> positive, double penalty)
    {
        var problem = new Problem(rows, positive, penalty);
        double[] weights = new double[rows[0].Length + 1];
        double loss = problem.Evaluate(weights);
        for (int step = 0; step < MostSteps && TensorPrimitives.Norm<double>(problem.Gradient) > GradientTolerance * rows.Count; step++)
        {
            double[] start = [.. weights];
            double[] direction = problem.NewtonDirection();
            double before = loss;
            for (double length = 1; length > 1e-6; length /= 2)
            {
                TensorPrimitives.MultiplyAdd<double>(direction, -length, start, weights);
                loss = problem.Evaluate(weights);
                if (loss <= before)
                {
                    break;
                }
            }
        }

        return new LinearFunction(weights[..^1], weights[^1]);
    }

    /// <summary>The loss and its derivatives. The bias is the last weight, and carries no penalty.</summary>
    private sealed class Problem(IReadOnlyList<double[]> rows, IReadOnlyList<bool> positive, double penalty)
    {
        private readonly double[] _curvatures = new double[rows.Count];
        private readonly double _positiveShare = (double)positive.Count(label => label) / rows.Count;

        public double[] Gradient { get; } = new double[rows[0].Length + 1];

        public double Evaluate(double[] weights)
        {
            Penalise(weights, Gradient);
            double loss = TensorPrimitives.Dot<double>(weights, Gradient) / 2;
            for (int index = 0; index < rows.Count; index++)
            {
                (double sign, double share) = positive[index] ? (1, 0.5 / _positiveShare) : (-1, 0.5 / (1 - _positiveShare));
                double margin = sign * Project(index, weights);
                double miss = 1 / (1 + Math.Exp(margin));
                loss += share * (Math.Max(-margin, 0) + Math.Log(1 + Math.Exp(-Math.Abs(margin))));
                _curvatures[index] = share * miss * (1 - miss);
                Add(index, -share * sign * miss, Gradient);
            }

            return loss;
        }

        /// <summary>Conjugate gradients, stopped once a hundredth of the residual is left.</summary>
        public double[] NewtonDirection()
        {
            double[] solution = new double[Gradient.Length];
            double[] bent = new double[Gradient.Length];
            double[] residual = [.. Gradient];
            double[] search = [.. Gradient];
            double squares = TensorPrimitives.SumOfSquares<double>(residual);
            double enough = squares * 1e-4;
            for (int step = 0; step < 2 * solution.Length && squares > enough; step++)
            {
                Penalise(search, bent);
                for (int index = 0; index < rows.Count; index++)
                {
                    Add(index, _curvatures[index] * Project(index, search), bent);
                }

                double length = squares / TensorPrimitives.Dot<double>(search, bent);
                Dense.AddScaled(solution, search, length);
                Dense.AddScaled(residual, bent, -length);
                double before = squares;
                squares = TensorPrimitives.SumOfSquares<double>(residual);
                TensorPrimitives.MultiplyAdd<double>(search, squares / before, residual, search);
            }

            return solution;
        }

        private void Penalise(double[] weights, double[] result)
        {
            TensorPrimitives.Multiply<double>(weights, penalty, result);
            result[^1] = 0;
        }

        private double Project(int index, double[] weights) => TensorPrimitives.Dot<double>(rows[index], weights.AsSpan(..^1)) + weights[^1];

        private void Add(int index, double factor, double[] sum)
        {
            Dense.AddScaled(sum.AsSpan(..^1), rows[index], factor);
            sum[^1] += factor;
        }
    }
}
