using BciEdge.Analysis;
using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Studies.Ebisawa;
using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Simulation.Patients;

namespace BciEdge.Cli.Commands.Studies;

internal static class EvokedStudies
{
    private const int Patients = 3;
    private const int Directions = 6;

    public static IEnumerable<StudyKind> Create()
    {
        var task = new DecodingTask([new("target", []), new("other", [])], Decoders.Named("erp-svm").DefaultWindow);
        var plan = new TrialPlan(task, [Labels("target"), Labels("other")]);
        return [new("ebisawa", "evoked responses to six directions, and the gain from averaging", plan, Listeners, EbisawaStudy.Run)];
    }

    private static string[] Labels(string role) => [role, .. Enumerable.Range(0, Directions).Select(direction => $"{role}:{direction}")];

    private static Recording[] Listeners(int seed) => Concurrently.Map(
        [.. Enumerable.Range(0, Patients)],
        patient => PaperSessions.Directions(Seeds.Derive(seed, patient)) with { Name = $"virtual patient {patient + 1}" });
}
