using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding;

/// <summary>A fitted, immutable decoder.</summary>
public interface IDecoder
{
    DecodingTask Task { get; }

    /// <summary>Starts scoring a stream that has the channels and nominal rate of the training runs, at any scale.</summary>
    IEpochScorer Open(SignalFormat format);
}
