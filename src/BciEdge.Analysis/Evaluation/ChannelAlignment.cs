using BciEdge.Core;
using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Evaluation;

internal static class ChannelAlignment
{
    /// <summary>Rates this close are one amplifier's clock, measured twice.</summary>
    private const double RateTolerance = 0.01;

    /// <summary>Gives a recording the channels of <paramref name="model"/>, found by name, in their order and at their nominal rate.</summary>
    public static Recording Align(Recording recording, Recording model)
    {
        (SignalFormat have, SignalFormat want) = (recording.Format, model.Format);
        if (Math.Abs((have.SampleRateHz / want.SampleRateHz) - 1) > RateTolerance)
        {
            throw new InputException(
                $"{recording.Name}: sampled at {have.SampleRateHz:0.###} Hz, but {model.Name} at {want.SampleRateHz:0.###} Hz. "
                + "All files must share one rate.");
        }

        SignalFormat format = have with { Channels = want.Channels, SampleRateHz = want.SampleRateHz };
        if (have.Channels.SequenceEqual(want.Channels))
        {
            return recording with { Format = format };
        }

        int[] sources = Sources(recording, model);
        int length = recording.Length;
        int[] counts = new int[length * sources.Length];
        for (int sample = 0, next = 0; sample < length; sample++)
        {
            ReadOnlySpan<int> frame = recording.Frame(sample);
            foreach (int source in sources)
            {
                counts[next++] = frame[source];
            }
        }

        return recording with { Format = format, Counts = counts };
    }

    private static int[] Sources(Recording recording, Recording model)
    {
        IReadOnlyList<string> names = recording.Format.Channels;
        List<int> unused = [.. Enumerable.Range(0, names.Count)];
        return [.. model.Format.Channels.Select(Take)];

        int Take(string wanted)
        {
            int found = unused.FindIndex(index => names[index] == wanted);
            found = found >= 0 ? found : unused.FindIndex(index => Electrodes.Same(names[index], wanted));
            if (found < 0)
            {
                throw new InputException(
                    $"{recording.Name}: no channel '{wanted}', which {model.Name} has. Its channels are {string.Join(", ", names)}. "
                    + "Name those that all files share with --channels.");
            }

            int source = unused[found];
            unused.RemoveAt(found);
            return source;
        }
    }
}
