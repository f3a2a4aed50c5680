using BciEdge.Analysis.Evaluation;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using BciEdge.Formats;

namespace BciEdge.Analysis.Tests.Studies.Steady;

internal static class SteadyRecordings
{
    public static TrialPlan Dichotic { get; } = new(
        new DecodingTask([new("left", [31.0546875]), new("right", [39.2578125]), new("idle", [], IsIdle: true)], new EpochWindow(0, 10.24)),
        [["left"], ["right"], ["rest"]]);

    public static Recording Load(string path) => RecordingFile.Load(Repository.Data(path));
}
