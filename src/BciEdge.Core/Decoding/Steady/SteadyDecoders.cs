namespace BciEdge.Core.Decoding.Steady;

internal static class SteadyDecoders
{
    public static IReadOnlyList<DecoderKind> All { get; } = [];
}
