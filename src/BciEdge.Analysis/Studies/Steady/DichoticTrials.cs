using BciEdge.Analysis.Evaluation;
using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Coherence;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Analysis.Studies.Steady;

/// <summary>One person's trials for the coherence studies, which look at the first few windows of each.</summary>
internal sealed class DichoticTrials
{
    public const int FewestWindows = 2;
    public const int MostWindows = 20;

    private readonly DecodingTask _task;

    /// <summary>
    /// A trial ends with the task's window, or at the next event if that is sooner. A long one, like the papers' blocks, becomes
    /// several.
    /// </summary>
    public DichoticTrials(DecodingTask task, TrainingRun run)
    {
        _task = task;
        double rateHz = run.Eeg.Format.SampleRateHz;
        double[] onsets = [.. run.Epochs.Select(trial => trial.Epoch.Onset.Index / rateHz)];
        double toSeconds = onsets.Skip(1).Zip(onsets, (next, onset) => next - onset).Append(task.Window.ToSeconds).Min();
        int whole = (int)(((toSeconds - task.Window.FromSeconds) / PrimeCycles.PaperWindowSeconds) + 0.001);
        if (whole < FewestWindows)
        {
            throw new InputException(
                $"{run.Eeg.Name}: trials of {toSeconds - task.Window.FromSeconds:0.##} s are too short; "
                + $"coherence needs {Seconds(FewestWindows):0.##} s.");
        }

        Windows = Math.Min(whole, MostWindows);
        Run = run with
        {
            Epochs = [.. run.Epochs.SelectMany(trial => Enumerable.Range(0, whole / Windows).Select(part => trial with
            {
                Epoch = new Epoch(
                    new SamplePosition(trial.Epoch.Onset.Index + (Seconds(part * Windows) * rateHz)), rateHz, Seconds(part * Windows)),
            }))],
        };
    }

    /// <summary>The most windows that every trial holds.</summary>
    public int Windows { get; }

    public TrainingRun Run { get; }

    public static double Seconds(int windows) => windows * PrimeCycles.PaperWindowSeconds;

    public static int WindowsOfEveryone(StudyInput input) =>
        input.People.Min(person => new DichoticTrials(input.Plan.Task, input.Plan.Trials(person)).Windows);

    /// <summary>Drops the idle class if nobody has trials of it, so that the baseline comes from the two sides.</summary>
    public static StudyInput WithoutMissingRest(StudyInput input)
    {
        TrialPlan plan = input.Plan;
        int last = plan.Task.Classes.Count - 1;
        return !plan.Task.Classes[last].IsIdle || input.People.Any(person => plan.Trials(person).Epochs.Any(trial => trial.Class == last))
            ? input
            : input with { Plan = new(plan.Task with { Classes = [.. plan.Task.Classes.Take(last)] }, [.. plan.Events.Take(last)]) };
    }

    public DecodingTask Task(int windows) => _task with { Window = _task.Window with { ToSeconds = _task.Window.FromSeconds + Seconds(windows) } };

    public CoherenceSurvey Survey(int windows, IReadOnlyList<double?> filters, double overlap = 0)
    {
        var survey = new CoherenceSurvey(Task(windows) with { Overlap = overlap }, [Run], filters);
        return survey.Trials.CountBy(trial => trial.Side).Any(side => side.Key != 0 && side.Value < 2)
            ? throw new InputException(
                $"{Run.Eeg.Name}: each side needs two whole trials or more. For one long block per side, give its length, as in --window 0:120.")
            : survey;
    }
}
