using BciEdge.Core.Decoding;

namespace BciEdge.Core.Decisions;

/// <summary>Takes a trial's EEG, and each observation as soon as its last sample has been pushed.</summary>
public interface IEpochReader
{
    EpochWindow Window { get; }

    /// <summary>It has all that it needs, and ignores any more.</summary>
    bool IsDone { get; }

    /// <summary>The next frame has this number and does not continue the last one.</summary>
    void Restart(long nextSample);

    void Push(ReadOnlySpan<int> frame);

    void Observe(Observation seen);
}
