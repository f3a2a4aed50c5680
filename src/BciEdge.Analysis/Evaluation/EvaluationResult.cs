using BciEdge.Core.Decoding;
using BciEdge.Core.Statistics;

namespace BciEdge.Analysis.Evaluation;

/// <summary>Held-out trials and the figures that follow from them. Doubtful trials count like any other.</summary>
public sealed record EvaluationResult(DecodingTask Task, IReadOnlyList<ScoredTrial> Trials)
{
    public double Accuracy => HitRate(Trials);

    /// <summary>The mean hit rate of the classes that occur, which a large class cannot inflate.</summary>
    public double BalancedAccuracy => Trials.GroupBy(trial => trial.Truth).Average(HitRate);

    public int Doubtful => Trials.Count(trial => trial.IsDoubtful);

    /// <summary>The first class against the second, or null where either has no trial.</summary>
    public Auc? Auc => (Margins(0), Margins(1)) is ({ Length: > 0 } first, { Length: > 0 } second)
        ? Core.Statistics.Auc.Of(first, second)
        : null;

    /// <summary>Wolpaw's rate at one choice per window, with no pause between choices, as the papers count it.</summary>
    public double BitsPerMinute => BitRate.PerMinute(Accuracy, Task.Classes.Count, Task.Window.Seconds);

    public int Count(int truth, int predicted) => Trials.Count(trial => trial.Truth == truth && trial.Predicted == predicted);

    /// <summary>The first class's score less the second's, for each trial of one class.</summary>
    public double[] Margins(int truth) => [.. Trials.Where(trial => trial.Truth == truth).Select(trial => trial.Scores[0] - trial.Scores[1])];

    private static double HitRate(IEnumerable<ScoredTrial> trials) => trials.Average(trial => trial.Predicted == trial.Truth ? 1.0 : 0.0);
}
