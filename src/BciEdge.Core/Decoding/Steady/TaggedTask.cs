using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady;

/// <summary>What every decoder of frequency tags asks of its task and its training data.</summary>
internal static class TaggedTask
{
    private const double ShortestSeconds = 0.25;
    private const double LongestSeconds = 600;

    /// <summary>The distinct tags of the task, once they and the window are known to suit the recordings.</summary>
    public static double[] CheckedTags(DecodingTask task, IReadOnlyList<TrainingRun> runs, string decoder)
    {
        if (runs.Count == 0)
        {
            throw new InputException($"The {decoder} decoder has no recording to learn from.");
        }

        double[] tagsHz = [.. task.Classes.SelectMany(decoded => decoded.TagsHz).Distinct()];
        if (tagsHz.Length == 0)
        {
            throw new InputException($"The {decoder} decoder needs the rate of each class's tag: give --tag CLASS=HZ.");
        }

        if (task.Window.Seconds is not (>= ShortestSeconds and <= LongestSeconds))
        {
            throw new InputException(
                $"The {decoder} decoder needs a window of {ShortestSeconds} to {LongestSeconds} s, not {task.Window.Seconds:0.###} s.");
        }

        foreach (double tagHz in tagsHz)
        {
            CheckRate(tagHz, runs[0].Eeg);
        }

        return tagsHz;
    }

    public static void CheckRate(double tagHz, Recording eeg)
    {
        double fastestHz = (eeg.Format.SampleRateHz / 2) - 2;
        if (!(tagHz >= 2 && tagHz <= fastestHz))
        {
            throw new InputException(
                $"{eeg.Name}: a tag of {tagHz:0.###} Hz cannot be measured at {eeg.Format.SampleRateHz:0.#} samples a second; " +
                $"it must lie between 2 and {fastestHz:0.#} Hz.");
        }
    }

    /// <summary>Throws unless each class but the idle one is among <paramref name="labels"/>.</summary>
    public static void RequireEveryClass(DecodingTask task, IEnumerable<int> labels)
    {
        HashSet<int> seen = [.. labels];
        if (task.Classes.Where((decoded, index) => !decoded.IsIdle && !seen.Contains(index)).FirstOrDefault() is { } missing)
        {
            throw new InputException($"The class '{missing.Name}' has no usable trial to learn from: none lies whole in unbroken, live EEG.");
        }
    }
}
