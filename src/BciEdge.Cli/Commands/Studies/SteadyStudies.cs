using BciEdge.Analysis;
using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Studies.Steady;
using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Simulation.Patients;

namespace BciEdge.Cli.Commands.Studies;

internal static class SteadyStudies
{
    private const int Patients = 5;

    public static IEnumerable<StudyKind> Create()
    {
        var dichotic = new TrialPlan(
            new DecodingTask(
                [new("left", [PaperSessions.LeftTagHz]), new("right", [PaperSessions.RightTagHz]), new("idle", [], IsIdle: true)],
                new EpochWindow(0, PaperSessions.DichoticSeconds)),
            [["left"], ["right"], ["rest"]]);
        var tagged = new TrialPlan(
            new DecodingTask(
                [new("left", [DesainSimulation.LeftTagHz]), new("right", [DesainSimulation.RightTagHz])],
                new EpochWindow(0, DesainSimulation.HalfSeconds)),
            [["left"], ["right"]]);
        return
        [
            new("felix", "spatial coherence, overlap and the search for electrodes", dichotic, Listeners, FelixStudy.Run),
            new("souza", "the PCA filter before spatial coherence", dichotic, Listeners, SouzaStudy.Run),
            new("desain", "the amplitude and phase of frequency tags", tagged, seed => [DesainSimulation.Make(seed)], DesainStudy.Run),
        ];
    }

    private static Recording[] Listeners(int seed) =>
        Concurrently.Map([.. Enumerable.Range(0, Patients)], patient => PaperSessions.Dichotic(Seeds.Derive(seed, patient)));
}
