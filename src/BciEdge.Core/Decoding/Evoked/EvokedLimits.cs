using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Evoked;

/// <summary>What every evoked-response decoder needs of its task and its data.</summary>
public static class EvokedLimits
{
    /// <summary>The class that the others are scored against: the unattended stimulus.</summary>
    internal const int ReferenceClass = 1;

    private const int MostChannels = 128;
    private const int FewestEpochs = 2;
    private const double LowestRateHz = 40;
    private const double ShortestSeconds = 0.1;
    private const double LongestSeconds = 4;

    public static SignalFormat CheckFormat(DecodingTask task, IReadOnlyList<TrainingRun> runs)
    {
        if (task.Classes.Count < 2 || runs.Count == 0)
        {
            throw new InputException("An evoked-response decoder needs recordings of two classes, the attended stimulus first.");
        }

        double seconds = Math.Round(task.Window.Seconds, 6);
        if (!(seconds >= ShortestSeconds && seconds <= LongestSeconds))
        {
            throw new InputException(
                $"The window lasts {seconds:0.###} s; an evoked response needs one of {ShortestSeconds} to {LongestSeconds} s.");
        }

        SignalFormat format = runs[0].Eeg.Format;
        return format.SampleRateHz >= LowestRateHz && format.ChannelCount <= MostChannels
            ? format
            : throw new InputException(
                $"{runs[0].Eeg.Name}: {format.ChannelCount} channels at {format.SampleRateHz:0.###} Hz. " +
                $"Evoked responses need at most {MostChannels} channels, at {LowestRateHz} Hz or more.");
    }

    /// <param name="unusable">Why an epoch may have been left out, to end the sentence "An epoch is unusable where".</param>
    internal static void CheckCounts(DecodingTask task, IReadOnlyList<int> classes, string unusable)
    {
        for (int index = 0; index < task.Classes.Count; index++)
        {
            int count = classes.Count(each => each == index);
            if (count < FewestEpochs)
            {
                throw new InputException(
                    $"Class '{task.Classes[index].Name}' has {count} usable training epochs and needs at least {FewestEpochs}. " +
                    $"An epoch is unusable where {unusable}, or its window crosses a gap or an end of the recording.");
            }
        }
    }
}
