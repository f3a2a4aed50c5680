using BciEdge.Analysis.Evaluation;
using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Analysis.Studies;

public static class Sitting
{
    /// <summary>Puts one person's runs end to end, with a break at each seam, on the first run's channels and the coarsest scale.</summary>
    public static Recording Join(IReadOnlyList<Recording> runs)
    {
        long total = runs.Sum(run => (long)run.Length) * runs[0].Format.ChannelCount;
        if (total > Array.MaxLength)
        {
            throw new InputException($"Together the files hold {total} samples, more than the {Array.MaxLength} that can be joined.");
        }

        SignalFormat coarsest = runs.MaxBy(run => run.Format.MicrovoltsPerCount)!.Format;
        SignalFormat format = coarsest with { Channels = runs[0].Format.Channels, SampleRateHz = runs[0].Format.SampleRateHz };
        int[] counts = new int[total];
        var events = new List<RecordedEvent>();
        var breaks = new List<int>();
        int start = 0;
        foreach (Recording run in runs.Select(run => ChannelAlignment.Align(run, runs[0])))
        {
            double gain = run.Format.MicrovoltsPerCount / format.MicrovoltsPerCount;
            Span<int> target = counts.AsSpan(start * format.ChannelCount);
            for (int index = 0; index < run.Counts.Length; index++)
            {
                target[index] = (int)Math.Round(run.Counts[index] * gain);
            }

            events.AddRange(run.Events.Select(mark => mark with { Position = new SamplePosition(mark.Position.Index + start) }));
            breaks.AddRange(run.Breaks.Prepend(0).Select(sample => sample + start).Where(sample => sample > 0).Distinct());
            start += run.Length;
        }

        return new Recording(string.Join(" + ", runs.Select(run => run.Name)), format, counts, events) { Breaks = breaks };
    }
}
