namespace BciEdge.Core.Decoding;

public enum DecoderFamily
{
    Steady,
    Evoked,
    Alpha,
}

/// <summary>A named way to fit a decoder. Fitting is deterministic, and throws <see cref="InputException"/> where the data cannot support it.</summary>
public sealed record DecoderKind(
    string Name,
    DecoderFamily Family,
    EpochWindow DefaultWindow,
    Func<DecodingTask, IReadOnlyList<TrainingRun>, IDecoder> Fit)
{
    /// <summary>Whether scores of consecutive short epochs add up to the score of a long one, so a question can stop early.</summary>
    public bool IsAdditive { get; init; } = true;
}
