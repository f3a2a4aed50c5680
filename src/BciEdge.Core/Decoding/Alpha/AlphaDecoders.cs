using BciEdge.Core.Decoding.Alpha.Sources;
using BciEdge.Core.Decoding.Alpha.Tonin;

namespace BciEdge.Core.Decoding.Alpha;

internal static class AlphaDecoders
{
    public static IReadOnlyList<DecoderKind> All { get; } =
    [
        Kind("alpha", SourceDecoder.Fit),
        Kind("alpha-a0", (task, runs) => ToninDecoder.Fit(Approach.A0, task, runs)),
        Kind("alpha-a1", (task, runs) => ToninDecoder.Fit(Approach.A1, task, runs)),
        Kind("alpha-a2", (task, runs) => ToninDecoder.Fit(Approach.A2, task, runs)),
        Kind("alpha-a3", (task, runs) => ToninDecoder.Fit(Approach.A3, task, runs)),
    ];

    private static DecoderKind Kind(string name, Func<DecodingTask, IReadOnlyList<TrainingRun>, IDecoder> fit) =>
        new(name, DecoderFamily.Alpha, new EpochWindow(0, 3), fit);
}
