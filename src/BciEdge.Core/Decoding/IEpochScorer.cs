namespace BciEdge.Core.Decoding;

/// <summary>Turns one stream of EEG into evidence. Live decoders allocate nothing here.</summary>
public interface IEpochScorer
{
    /// <summary>Forgets everything, as after a gap. The next frame pushed has the given number; a new scorer starts at zero.</summary>
    void Restart(long nextSample);

    void Push(ReadOnlySpan<int> frame);

    /// <summary>
    /// Scores an epoch whose last sample was pushed at most a second ago: one log-likelihood per class, up to a common constant.
    /// A doubtful epoch (an artefact, or one that reaches back past a restart) gives false and zeros.
    /// </summary>
    bool TryScore(Epoch epoch, Span<double> scores);
}
