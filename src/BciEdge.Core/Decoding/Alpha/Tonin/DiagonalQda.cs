namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>Quadratic discriminant analysis with diagonal covariances, on the features that best part the first two classes.</summary>
public sealed class DiagonalQda
{
    /// <summary>Keeps a feature that never varied from dividing by zero.</summary>
    private const double LeastVariance = 1e-30;

    private readonly Moments[] _classes;
    private readonly int[] _features;

    public DiagonalQda(IReadOnlyList<double[]> rows, IReadOnlyList<int> labels, int classCount)
    {
        _classes = [.. Enumerable.Range(0, classCount).Select(index => Moments.Of([.. rows.Where((_, row) => labels[row] == index)]))];
        _features = FisherSelection.Best(FisherSelection.Scores(_classes[0], _classes[1]));
    }

    public IReadOnlyList<int> Features => _features;

    /// <summary>The log-likelihood of each class, up to a common constant.</summary>
    public double[] Score(double[] row) => [.. _classes.Select(moments => _features.Sum(feature =>
    {
        double variance = Math.Max(moments.Variances[feature], LeastVariance);
        double deviation = row[feature] - moments.Means[feature];
        return -((deviation * deviation / variance) + Math.Log(variance)) / 2;
    }))];
}
