namespace BciEdge.Core.Decoding.Alpha;

internal static class AlphaDecoders
{
    public static IReadOnlyList<DecoderKind> All { get; } = [];
}
