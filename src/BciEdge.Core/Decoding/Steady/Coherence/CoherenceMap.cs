namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>One stretch of EEG as spatial coherence sees it.</summary>
/// <param name="Change">Per channel, its coherence less its baseline, added over the tags.</param>
/// <param name="AttentionIndex">The coherence vector's part towards the right ear. Positive means attention to the left.</param>
/// <param name="Forward">Its part towards the nose.</param>
/// <param name="VarianceShares">The share of the variance in each principal component; empty without the PCA filter.</param>
public sealed record CoherenceMap(IReadOnlyList<double> Change, double AttentionIndex, double Forward, IReadOnlyList<double> VarianceShares);
