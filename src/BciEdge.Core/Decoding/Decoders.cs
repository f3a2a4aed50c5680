using BciEdge.Core.Decoding.Alpha;
using BciEdge.Core.Decoding.Evoked;
using BciEdge.Core.Decoding.Steady;

namespace BciEdge.Core.Decoding;

public static class Decoders
{
    public static IReadOnlyList<DecoderKind> All { get; } = [.. SteadyDecoders.All, .. EvokedDecoders.All, .. AlphaDecoders.All];

    public static DecoderKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new InputException($"There is no decoder '{name}'. Choose one of: {string.Join(", ", All.Select(kind => kind.Name))}.");
}
