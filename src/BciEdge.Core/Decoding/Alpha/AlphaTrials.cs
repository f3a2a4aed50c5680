using BciEdge.Core.Decoding.Alpha.Eyes;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha;

/// <summary>The raw frames of one epoch, with its class.</summary>
public sealed record AlphaTrial(ReadOnlyMemory<int> Frames, double MicrovoltsPerCount, LabelledEpoch Labelled)
{
    public int Class => Labelled.Class;
}

/// <summary>The training epochs that are whole and free of eye movements, in time order.</summary>
public sealed class AlphaTrials
{
    /// <summary>A variance needs two trials, and one more may be held out.</summary>
    public const int FewestPerClass = 3;

    private const double LowestRateHz = 50;
    private const double ShortestSeconds = 0.3;
    private const double LongestSeconds = 60;

    private AlphaTrials(SignalFormat format, EpochScreen screen, AlphaTrial[] clean) => (Format, Screen, Clean) = (format, screen, clean);

    public SignalFormat Format { get; }

    public IReadOnlyList<AlphaTrial> Clean { get; }

    /// <summary>The channels that carry EEG: neither EOG nor flat.</summary>
    public IReadOnlyList<int> Channels => Screen.Channels;

    internal EpochScreen Screen { get; }

    public static AlphaTrials Of(DecodingTask task, IReadOnlyList<TrainingRun> runs)
    {
        Check(task, runs);
        SignalFormat format = runs[0].Eeg.Format;
        AlphaTrial[] whole = [.. runs.SelectMany(run => Cut(run, task.Window))];
        int[] channels = [.. Enumerable.Range(0, format.ChannelCount).Where(CarriesEeg)];
        if (channels.Length == 0)
        {
            throw new InputException($"{runs[0].Eeg.Name}: no channel carries EEG during the trials; all are flat or EOG.");
        }

        EyeLead[] leads = EyeLeads.Of(format.Channels);
        var guard = new EyeGuard(leads, format);
        double[] limits = guard.Limits(whole.Where(trial => trial.MicrovoltsPerCount == format.MicrovoltsPerCount).Select(trial => trial.Frames));
        var screen = new EpochScreen(channels, leads, limits);
        AlphaTrial[] clean =
        [
            .. whole.Where(trial => screen.Passes(Frames(trial), trial.MicrovoltsPerCount == format.MicrovoltsPerCount
                ? guard
                : screen.Guard(format with { MicrovoltsPerCount = trial.MicrovoltsPerCount }))),
        ];
        RequireEnough(task, runs, [.. clean.Select(trial => trial.Class)]);
        return new AlphaTrials(format, screen, clean);

        Stretch Frames(AlphaTrial trial) => Stretch.Of(trial.Frames.Span, format.ChannelCount, trial.Labelled.Epoch, task.Window);

        bool CarriesEeg(int channel) =>
            !EyeLeads.IsEog(format.Channels[channel]) && 4 * whole.Count(trial => Frames(trial).IsFlat(channel)) <= whole.Length;
    }

    /// <summary>The epochs that lie inside their recording and span no gap.</summary>
    public static IEnumerable<AlphaTrial> Cut(TrainingRun run, EpochWindow window)
    {
        SignalFormat format = run.Eeg.Format;
        int length = format.Samples(window.Seconds) * format.ChannelCount;
        return run.Epochs.Where(trial => Stretch.TryCut(run.Eeg, trial.Epoch, window, out _)).Select(trial => new AlphaTrial(
            run.Eeg.Counts.AsMemory((int)window.FirstSample(trial.Epoch) * format.ChannelCount, length),
            format.MicrovoltsPerCount,
            trial));
    }

    internal static void RequireEnough(DecodingTask task, IReadOnlyList<TrainingRun> runs, int[] cleanClasses)
    {
        for (int index = 0; index < task.Classes.Count; index++)
        {
            int clean = cleanClasses.Count(found => found == index);
            if (clean < FewestPerClass)
            {
                throw new InputException(
                    $"{runs[0].Eeg.Name}: {clean} of the {runs.Sum(run => run.Epochs.Count(trial => trial.Class == index))} training trials of "
                    + $"'{task.Classes[index].Name}' are free of eye movements, gaps and artefacts; at least {FewestPerClass} are needed.");
            }
        }
    }

    private static void Check(DecodingTask task, IReadOnlyList<TrainingRun> runs)
    {
        string? refusal = task switch
        {
            { Classes: not ([_, _] or [_, _, { IsIdle: true }]) } => "The alpha decoders tell two classes apart, and idle if it is given.",
            { Window.Seconds: < ShortestSeconds - 1e-9 or > LongestSeconds } =>
                $"The alpha decoders need a window of {ShortestSeconds} to {LongestSeconds} s.",
            _ when runs.Count == 0 => "There are no trials to learn from.",
            _ when runs[0].Eeg.Format.SampleRateHz < LowestRateHz =>
                $"{runs[0].Eeg.Name}: the alpha decoders need a sample rate of at least {LowestRateHz} Hz.",
            _ => null,
        };
        if (refusal is not null)
        {
            throw new InputException(refusal);
        }
    }
}
