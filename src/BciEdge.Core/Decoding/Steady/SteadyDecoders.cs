using BciEdge.Core.Decoding.Steady.Coherence;
using BciEdge.Core.Decoding.Steady.Hilbert;
using BciEdge.Core.Decoding.Steady.Tags;

namespace BciEdge.Core.Decoding.Steady;

internal static class SteadyDecoders
{
    public static IReadOnlyList<DecoderKind> All { get; } =
    [
        new("steady", DecoderFamily.Steady, new EpochWindow(0, 3), SteadyDecoder.Fit),
        new("spatial-coherence", DecoderFamily.Steady, new EpochWindow(0, 10.24), SpatialCoherenceDecoder.Fit) { IsAdditive = false },
        new("hilbert", DecoderFamily.Steady, new EpochWindow(0, 5), HilbertDecoder.Fit) { IsAdditive = false },
    ];
}
