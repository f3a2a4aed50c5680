using BciEdge.Core.Decoding;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Tests.Learning;

public class TimeFoldsTests
{
    private static readonly TrainingRun[] Runs = [Run("a", 23), Run("b", 4), Run("c", 31)];

    [Fact]
    public void Every_epoch_is_tested_once_in_order_and_training_keeps_just_those_that_do_not_overlap_it()
    {
        IReadOnlyList<Fold> folds = TimeFolds.Split(Runs, 5, new EpochWindow(0, 0.8));

        Assert.Equal(Onsets(Runs), folds.SelectMany(fold => Onsets(fold.Test)));
        Assert.All(folds, fold => Assert.Equal(
            Onsets(Runs).Where(each => Onsets(fold.Test).All(test => test.Name != each.Name || Math.Abs(test.Onset - each.Onset) >= 80)),
            Onsets(fold.Train)));
    }

    [Fact]
    public void Folds_by_run_hold_out_whole_runs()
    {
        IReadOnlyList<Fold> folds = TimeFolds.SplitByRun(Runs, 5);

        Assert.Equal(Runs, folds.Select(fold => Assert.Single(fold.Test)));
        Assert.Equal([Runs[0], Runs[2]], folds[1].Train);
    }

    private static IEnumerable<(string Name, double Onset)> Onsets(IEnumerable<TrainingRun> runs) =>
        runs.SelectMany(run => run.Epochs.Select(each => (run.Eeg.Name, each.Epoch.Onset.Index)));

    private static TrainingRun Run(string name, int epochs) => new(
        new Recording(name, new SignalFormat(["Cz"], 100, 1), new int[2000], []),
        [.. Enumerable.Range(0, epochs).Select(index => new LabelledEpoch(new Epoch(new SamplePosition(30 * index), 100), index % 2))]);
}
