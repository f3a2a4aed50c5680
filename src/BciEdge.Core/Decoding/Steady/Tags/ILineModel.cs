namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>What one or more lines say about the classes.</summary>
internal interface ILineModel
{
    /// <summary>Adds each class's log-likelihood for an epoch's whitened windows.</summary>
    void AddScores(TagSpectrum[] windows, Span<double> scores);
}

/// <summary>How a class stands to one tag.</summary>
internal enum Attention
{
    OnThisTag,
    OnAnotherTag,
    OnNone,
}
