using BciEdge.Analysis.Evaluation;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Studies;

/// <summary>What a paper's analysis is run on.</summary>
/// <param name="People">One recording per person. Their channels and rates may differ.</param>
/// <param name="Plan">The study's classes, tags and window, as amended by the user.</param>
public sealed record StudyInput(IReadOnlyList<Recording> People, TrialPlan Plan)
{
    public bool IsSimulated { get; init; }

    /// <summary>Seeds permutation tests and whatever else is drawn at random.</summary>
    public int Seed { get; init; }

    /// <summary>Told the share of the work that is done, from any thread.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    /// <summary>A sentence that says what the figures rest on.</summary>
    public string Basis => IsSimulated
        ? $"{People.Count} virtual {(People.Count == 1 ? "patient" : "patients")} (seed {Seed}). These figures say nothing about real people."
        : $"Recordings of {People.Count} {(People.Count == 1 ? "person" : "people")}: {string.Join(", ", People.Select(one => one.Name))}.";

    /// <summary>Analyses each person's trials on all cores, and reports the progress. Every class must occur in every recording.</summary>
    public TResult[] ForEachPerson<TResult>(Func<TrainingRun, TResult> analyse)
    {
        TrainingRun[] runs = [.. People.Select(person => Plan.TrainingRuns([person])[0])];
        int done = 0;
        return Concurrently.Map(runs, run =>
        {
            TResult result = analyse(run);
            Progress(Interlocked.Increment(ref done) / (double)runs.Length);
            return result;
        });
    }
}
