using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding;

/// <summary>A scorer that can make something of an epoch which the end of a recording cuts short.</summary>
internal interface IPartialScorer
{
    /// <summary>Scores what the recording holds of the epoch, or gives false and zeros if that is too little.</summary>
    bool TryScoreStart(Recording eeg, Epoch epoch, Span<double> scores);
}
