using System.Numerics.Tensors;

namespace BciEdge.Core.Learning;

/// <summary>
/// Linear discriminant analysis with a pooled Ledoit-Wolf covariance (Blankertz et al. 2011). Classes count as equally likely.
/// </summary>
internal sealed class ShrinkageLda
{
    private readonly LinearFunction[] _classes;

    private ShrinkageLda(LinearFunction[] classes) => _classes = classes;

    /// <summary>The log-likelihood of each class, up to a common term.</summary>
    public IReadOnlyList<LinearFunction> Classes => _classes;

    /// <param name="labels">The class of each row. Every class needs at least one row.</param>
    public static ShrinkageLda Fit(IReadOnlyList<double[]> rows, IReadOnlyList<int> labels, int classCount)
    {
        double[][] means = new double[classCount][];
        for (int label = 0; label < classCount; label++)
        {
            double[][] members = [.. rows.Where((_, index) => labels[index] == label)];
            means[label] = members.Length > 0 ? Dense.Mean(members) : throw new InputException("A class has no usable trial to learn from.");
        }

        var noise =
            new Cholesky(Covariance.StandardisedLedoitWolf([.. rows.Select((row, index) => Dense.Difference(row, means[labels[index]]))]));
        double[] centre = Dense.Mean(means);
        return new ShrinkageLda(Array.ConvertAll(means, mean =>
        {
            double[] weights = noise.Solve(Dense.Difference(mean, centre));
            return new LinearFunction(
                weights, -(TensorPrimitives.Dot<double>(weights, mean) + TensorPrimitives.Dot<double>(weights, centre)) / 2);
        }));
    }

    public void Score(ReadOnlySpan<double> features, Span<double> scores)
    {
        for (int index = 0; index < _classes.Length; index++)
        {
            scores[index] = _classes[index].At(features);
        }
    }
}
