namespace BciEdge.Core.Decoding.Evoked;

internal static class EvokedDecoders
{
    public static IReadOnlyList<DecoderKind> All { get; } = [];
}
