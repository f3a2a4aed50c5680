using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>The mean and unbiased variance of each feature over at least two trials.</summary>
public sealed record Moments(double[] Means, double[] Variances)
{
    public static Moments Of(IReadOnlyList<double[]> rows)
    {
        double[] means = Dense.Mean(rows);
        double[] variances = new double[means.Length];
        double[] deviation = new double[means.Length];
        foreach (double[] row in rows)
        {
            TensorPrimitives.Subtract<double>(row, means, deviation);
            TensorPrimitives.MultiplyAdd<double>(deviation, deviation, variances, variances);
        }

        TensorPrimitives.Divide<double>(variances, rows.Count - 1, variances);
        return new Moments(means, variances);
    }
}
