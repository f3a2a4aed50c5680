using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Evaluation;

/// <summary>A decoding task, and the events that mark each of its classes in a recording.</summary>
/// <param name="Events">The labels of each class, in the order of <see cref="DecodingTask.Classes"/>.</param>
public sealed record TrialPlan(DecodingTask Task, IReadOnlyList<IReadOnlyList<string>> Events)
{
    private const int MostLabelsNamed = 20;

    /// <summary>Finds the trials of recordings to learn from, and puts them on the first one's channels. Every class must occur.</summary>
    public IReadOnlyList<TrainingRun> TrainingRuns(IReadOnlyList<Recording> recordings)
    {
        TrainingRun[] runs = [.. recordings.Select(recording => TrialsLike(recordings[0], recording))];
        for (int index = 0; index < Events.Count; index++)
        {
            if (!runs.Any(run => run.Epochs.Any(trial => trial.Class == index)))
            {
                throw new InputException(
                    $"{string.Join(", ", recordings.Select(recording => recording.Name))}: no event {Quoted(Events[index])} "
                    + $"for the class '{Task.Classes[index].Name}'. {Existing(recordings)}");
            }
        }

        return runs;
    }

    /// <summary>Finds the trials of recordings to score, and puts them on the channels of <paramref name="training"/>.</summary>
    public IReadOnlyList<TrainingRun> TestRuns(IReadOnlyList<Recording> recordings, Recording training) =>
        [.. recordings.Select(recording => TrialsLike(training, recording))];

    /// <summary>Every trial of a recording in time order, even one whose window leaves it. There must be at least one.</summary>
    public TrainingRun Trials(Recording recording)
    {
        Dictionary<string, int> classes = ClassesByLabel(recording);
        var trials = new List<LabelledEpoch>();
        foreach (RecordedEvent mark in recording.Events)
        {
            if (classes.TryGetValue(mark.Label, out int index))
            {
                trials.Add(new LabelledEpoch(new Epoch(mark.Position, recording.Format.SampleRateHz), index));
            }
        }

        return trials.Count > 0
            ? new TrainingRun(recording, trials)
            : throw new InputException($"{recording.Name}: no event {Quoted(Events.SelectMany(labels => labels))}. {Existing([recording])}");
    }

    private static string Quoted(IEnumerable<string> labels) => string.Join(" or ", labels.Select(label => $"'{label}'"));

    private static string Existing(IEnumerable<Recording> recordings)
    {
        string[] found =
        [
            .. recordings.SelectMany(recording => recording.Events)
                .GroupBy(mark => mark.Label)
                .OrderByDescending(group => group.Count())
                .Select(group => $"'{group.Key}' ({group.Count()})"),
        ];
        string more = found.Length > MostLabelsNamed ? $" and {found.Length - MostLabelsNamed} more" : "";
        return found.Length == 0 ? "It has no events at all." : $"The events are {string.Join(", ", found.Take(MostLabelsNamed))}{more}.";
    }

    private TrainingRun TrialsLike(Recording model, Recording recording) =>
        Trials(recording) with { Eeg = ChannelAlignment.Align(recording, model) };

    /// <summary>A label is matched exactly where the recording has it, and otherwise in any case.</summary>
    private Dictionary<string, int> ClassesByLabel(Recording recording)
    {
        HashSet<string> present = [.. recording.Events.Select(mark => mark.Label)];
        var classes = new Dictionary<string, int>();
        for (int index = 0; index < Events.Count; index++)
        {
            foreach (string wanted in Events[index])
            {
                if (present.Contains(wanted))
                {
                    classes[wanted] = index;
                    continue;
                }

                foreach (string label in present.Where(label => label.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase)))
                {
                    classes.TryAdd(label, index);
                }
            }
        }

        return classes;
    }
}
