using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Learning;

namespace BciEdge.Analysis.Evaluation;

/// <summary>Fits a decoder on some trials and scores others. A decoder is never shown the label of a trial that it scores.</summary>
public static class Evaluator
{
    public const int Blocks = 5;

    /// <summary>One fold per run, or five contiguous blocks of a single run. No training trial shares a sample with a held-out one.</summary>
    public static IReadOnlyList<Fold> Folds(IReadOnlyList<TrainingRun> runs, EpochWindow window) => runs switch
    {
        [{ Epochs.Count: < Blocks } run] => throw new InputException(
            $"{run.Eeg.Name}: {run.Epochs.Count} trials are too few for {Blocks} blocks. Add files, or name some with --test."),
        [_] => TimeFolds.Split(runs, Blocks, window),
        _ => TimeFolds.SplitByRun(runs, runs.Count),
    };

    public static EvaluationResult CrossValidate(DecoderKind kind, DecodingTask task, IReadOnlyList<TrainingRun> runs)
    {
        ScoredTrial[][] scored = Concurrently.Map(
            Folds(runs, task.Window), fold => Score(Fit(kind, task, fold.Train, LeftWithout(fold.Test[0])), fold.Test[0]));
        return new EvaluationResult(task, [.. scored.SelectMany(trials => trials)]);

        string LeftWithout(TrainingRun held) => runs.Count > 1
            ? $"{held.Eeg.Name}: the other files have"
            : $"{held.Eeg.Name}: apart from the block that starts at {Seconds(held.Epochs[0].Epoch):0.#} s, it has";
    }

    public static EvaluationResult Test(
        DecoderKind kind, DecodingTask task, IReadOnlyList<TrainingRun> training, IReadOnlyList<TrainingRun> test)
    {
        IDecoder decoder = Fit(kind, task, training);
        return new EvaluationResult(task, [.. Concurrently.Map(test, run => Score(decoder, run)).SelectMany(trials => trials)]);
    }

    /// <summary>Fits on the trials whose window lies inside their recording.</summary>
    public static IDecoder Fit(DecoderKind kind, DecodingTask task, IReadOnlyList<TrainingRun> runs) =>
        Fit(kind, task, runs, $"{string.Join(", ", runs.Select(run => run.Eeg.Name))}: there is");

    /// <summary>Lists every trial of a run, a doubtful one with neutral scores.</summary>
    public static ScoredTrial[] Score(IDecoder decoder, TrainingRun run)
    {
        Epoch[] epochs = [.. run.Epochs.Select(trial => trial.Epoch)];
        double[]?[] scores = decoder.Score(run.Eeg with { Events = [] }, epochs);
        var trials = new ScoredTrial[epochs.Length];
        for (int index = 0; index < trials.Length; index++)
        {
            double[]? sound = scores[index] is { } given && given.All(double.IsFinite) ? given : null;
            double onset = Seconds(epochs[index]);
            trials[index] = new ScoredTrial(
                run.Eeg.Name, onset, run.Epochs[index].Class, sound ?? new double[decoder.Task.Classes.Count], IsDoubtful: sound is null);
        }

        return trials;
    }

    private static double Seconds(Epoch epoch) => epoch.Onset.Index / epoch.RateHz;

    private static IDecoder Fit(DecoderKind kind, DecodingTask task, IReadOnlyList<TrainingRun> runs, string complaintOpening)
    {
        TrainingRun[] usable = [.. runs.Select(run => Whole(run, task.Window)).Where(run => run.Epochs.Count > 0)];
        for (int index = 0; index < task.Classes.Count; index++)
        {
            if (!usable.Any(run => run.Epochs.Any(trial => trial.Class == index)))
            {
                throw new InputException(
                    $"{complaintOpening} no trial of '{task.Classes[index].Name}' to learn from "
                    + $"whose window ({task.Window.FromSeconds}:{task.Window.ToSeconds} s) lies inside the recording.");
            }
        }

        return kind.Fit(task, usable);
    }

    /// <summary>The events are withheld, because those of a held-out block are among them.</summary>
    private static TrainingRun Whole(TrainingRun run, EpochWindow window)
    {
        return new TrainingRun(run.Eeg with { Events = [] }, [.. run.Epochs.Where(trial => Fits(trial.Epoch))]);

        bool Fits(Epoch epoch) => window.FirstSample(epoch) >= 0 && window.EndSample(epoch, run.Eeg.Format.SampleRateHz) <= run.Eeg.Length;
    }
}
