using BciEdge.Analysis;
using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Studies.Alpha;
using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Simulation.Patients;

namespace BciEdge.Cli.Commands.Studies;

internal static class AlphaStudies
{
    /// <summary>As many as the paper had.</summary>
    private const int Patients = 10;

    public static IEnumerable<StudyKind> Create()
    {
        var plan = new TrialPlan(new DecodingTask([new("left", []), new("right", [])], new EpochWindow(0, 3)), [["left"], ["right"]]);
        return [new("tonin", "covert visual attention from alpha sub-bands", plan, Watchers, ToninStudy.Run)];
    }

    private static Recording[] Watchers(int seed) =>
        Concurrently.Map([.. Enumerable.Range(0, Patients)], patient => PaperSessions.CovertAttention(Seeds.Derive(seed, patient)));
}
