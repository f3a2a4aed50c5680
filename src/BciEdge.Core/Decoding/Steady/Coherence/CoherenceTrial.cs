namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>One trial's coherence per channel, added over the tags, under each setting of the PCA filter that was measured.</summary>
/// <param name="Side">+1 for attention to the left, -1 to the right, 0 for none.</param>
/// <param name="VarianceShares">The share of the variance in each principal component; empty if no filter was measured.</param>
public sealed record CoherenceTrial(int Side, IReadOnlyList<(double? Pca, double[] Values)> Filtered, IReadOnlyList<double> VarianceShares)
{
    public double[] Coherence(double? pca) => Filtered.First(entry => entry.Pca == pca).Values;
}
