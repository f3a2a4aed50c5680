using BciEdge.Core.Decoding.Evoked.Matched;
using BciEdge.Core.Decoding.Evoked.Reference;

namespace BciEdge.Core.Decoding.Evoked;

internal static class EvokedDecoders
{
    public static IReadOnlyList<DecoderKind> All { get; } =
    [
        new("erp", DecoderFamily.Evoked, new EpochWindow(0, 0.8), MatchedDecoder.Fit),
        new("erp-lda", DecoderFamily.Evoked, new EpochWindow(0, 0.8), BinnedDecoder.FitLda),
        new("erp-svm", DecoderFamily.Evoked, new EpochWindow(-0.1, 1.1), BinnedDecoder.FitSvm),
    ];
}
