using BciEdge.Analysis.Reports;

namespace BciEdge.Analysis.Evaluation;

/// <summary>The page of <c>evaluate --report</c>, in parts that the studies can share.</summary>
public static class EvaluationReport
{
    public static Report Of(string decoder, string basis, EvaluationResult result)
    {
        ReportPart[] curve = result.Auc is null ? [] : [Roc(result)];
        return new Report($"Evaluation of {decoder}", basis, [Summary(result), Confusion(result), .. curve, OverTime(result), Trials(result)]);
    }

    public static Table Summary(EvaluationResult result) => new(
        "Summary",
        ["Trials", "Doubtful", "Accuracy", "Balanced accuracy", "AUC", "AUC standard error", "Bit/min"],
        [[
            result.Trials.Count, result.Doubtful, result.Accuracy, result.BalancedAccuracy,
            result.Auc?.Value, result.Auc?.StandardError, Cell.Rounded(result.BitsPerMinute, 2),
        ]])
    {
        Caption = $"The AUC is that of {Name(result, 0)} against {Name(result, 1)}. Doubtful trials count, with neutral scores. "
            + $"The bit rate is Wolpaw's, at one choice every {result.Task.Window.Seconds:0.##} s.",
    };

    public static Table Confusion(EvaluationResult result)
    {
        int[] classes = [.. Enumerable.Range(0, result.Task.Classes.Count)];
        return new Table(
            "Confusion matrix",
            ["Truth", .. classes.Select(index => $"Predicted {Name(result, index)}")],
            [.. classes.Select(truth => (Cell[])[Name(result, truth), .. classes.Select(predicted => result.Count(truth, predicted))])]);
    }

    /// <summary>Needs trials of both the first and the second class.</summary>
    public static LinePlot Roc(EvaluationResult result)
    {
        (double[] positives, double[] negatives) = (result.Margins(0), result.Margins(1));
        double[] thresholds = [double.PositiveInfinity, .. positives.Concat(negatives).Distinct().OrderDescending()];
        return new LinePlot(
            "ROC curve",
            $"Share of {Name(result, 1)} taken for {Name(result, 0)}",
            $"Share of {Name(result, 0)} found",
            [new Series("Decoder", Passing(negatives), Passing(positives)), new Series("Chance", [0, 1], [0, 1]) { Style = SeriesStyle.Dashed }]);

        double[] Passing(double[] margins) => [.. thresholds.Select(level => margins.Count(margin => margin >= level) / (double)margins.Length)];
    }

    private static LinePlot OverTime(EvaluationResult result) => new(
        "Evidence in each trial",
        "Trial",
        $"Score of {Name(result, 0)} less {Name(result, 1)}",
        [
            .. result.Task.Classes.Select((one, truth) => new Series(
                one.Name,
                [.. result.Trials.Index().Where(entry => entry.Item.Truth == truth).Select(entry => entry.Index + 1.0)],
                result.Margins(truth))
            {
                Style = SeriesStyle.Points,
            }),
        ])
    {
        Caption = "Colour is the true class. A trend shared by all colours is drift, not attention.",
    };

    private static Table Trials(EvaluationResult result) => new(
        "Trials",
        ["File", "Onset (s)", "Truth", "Predicted", .. result.Task.Classes.Select(one => $"Score of {one.Name}"), "Note"],
        [
            .. result.Trials.Select(trial => (Cell[])
            [
                Path.GetFileName(trial.File), trial.OnsetSeconds, Name(result, trial.Truth), Name(result, trial.Predicted),
                .. trial.Scores, trial.IsDoubtful ? "doubtful" : "",
            ]),
        ]);

    private static string Name(EvaluationResult result, int index) => result.Task.Classes[index].Name;
}
