using BciEdge.Analysis.Evaluation;
using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Learning;
using BciEdge.Core.Statistics;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>Cross-validates one of Tonin's approaches window by window, on envelopes that are measured only once.</summary>
internal sealed class ApproachValidation(
    Approach approach, EpochWindow window, int bands, IReadOnlyDictionary<LabelledEpoch, double[][]> envelopes)
{
    /// <param name="Margins">The first class's score less the second's, in each window.</param>
    private sealed record Scored(int Class, double[] Margins);

    public ApproachResult Run(TrainingRun run)
    {
        List<Scored> scored = [];
        List<Scored> nested = [];
        List<IReadOnlyList<int>> selections = [];
        foreach (Fold fold in TimeFolds.Split([run], Evaluator.Blocks, window))
        {
            ToninModel model = Fit(fold, run.Eeg.Name);
            Scored[] held = Score(model, fold);
            int chosen = held[0].Margins.Length > 1 ? BestWindow(fold.Train, run.Eeg.Name) : 0;
            scored.AddRange(held);
            nested.AddRange(held.Select(trial => trial with { Margins = [trial.Margins[chosen]] }));
            selections.AddRange(model.Classifiers.Select(classifier => classifier.Features));
        }

        Auc[] soFar = [.. scored[0].Margins.Select((_, last) => AucOf(scored, margins => margins.Take(last + 1).Sum()))];
        return new ApproachResult(ByWindow(scored), soFar, ByWindow(nested)[0], selections);
    }

    private static Auc[] ByWindow(List<Scored> trials) => [.. trials[0].Margins.Select((_, index) => AucOf(trials, margins => margins[index]))];

    private static Auc AucOf(List<Scored> trials, Func<double[], double> score)
    {
        ILookup<int, double> scores = trials.ToLookup(trial => trial.Class, trial => score(trial.Margins));
        return Auc.Of([.. scores[0]], [.. scores[1]]);
    }

    private int BestWindow(IReadOnlyList<TrainingRun> training, string name)
    {
        List<Scored> inner = [.. TimeFolds.Split(training, Evaluator.Blocks - 1, window).SelectMany(fold => Score(Fit(fold, name), fold))];
        return ByWindow(inner).Index().MaxBy(entry => entry.Item.Value).Index;
    }

    private ToninModel Fit(Fold fold, string name)
    {
        LabelledEpoch[] trials = [.. fold.Train.SelectMany(run => run.Epochs)];
        int[] labels = [.. trials.Select(trial => trial.Class)];
        return labels.Count(label => label == 0) >= 2 && labels.Count(label => label == 1) >= 2
            ? new ToninModel(approach, bands, [.. trials.Select(trial => envelopes[trial])], labels, classCount: 2)
            : throw new InputException(
                $"{name}: a fold has under two trials of one class. The study needs more trials, with the classes interleaved.");
    }

    private Scored[] Score(ToninModel model, Fold fold) =>
    [
        .. fold.Test.SelectMany(run => run.Epochs).Select(trial =>
            new Scored(trial.Class, [.. model.ScoreWindows(envelopes[trial]).Select(scores => scores[0] - scores[1])])),
    ];
}
