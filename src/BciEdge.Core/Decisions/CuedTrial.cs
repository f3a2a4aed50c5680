using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Decisions;

/// <summary>A trial whose answer is known, with its own EEG from a little before the first stimulus.</summary>
/// <param name="Cued">The option that the patient was asked to attend to; null for a no-attention trial.</param>
public sealed record CuedTrial(int? Cued, Recording Eeg, IReadOnlyList<Observation> Observations)
{
    /// <summary>The EEG kept ahead of a trial or question, in which the causal filters settle.</summary>
    public const double LeadInSeconds = 3;

    /// <summary>Cuts the EEG of some observations, with their lead-in, out of a longer recording.</summary>
    /// <param name="from">The first sample, where it is not the usual one.</param>
    public static CuedTrial Cut(int? cued, Recording eeg, IReadOnlyList<Observation> observations, EpochWindow window, long? from = null)
    {
        SignalFormat format = eeg.Format;
        int end = (int)Math.Clamp(window.EndSample(observations[^1].Epoch, format.SampleRateHz), 0, eeg.Length);
        int start = (int)Math.Clamp(from ?? (window.FirstSample(observations[0].Epoch) - format.Samples(LeadInSeconds)), 0, end);
        var part = new Recording(eeg.Name, format, eeg.Counts[(start * format.ChannelCount)..(end * format.ChannelCount)], [])
        {
            Breaks = [.. eeg.Breaks.Where(sample => sample > start && sample < end).Select(sample => sample - start)],
        };
        return new CuedTrial(cued, part, [.. observations.Select(seen => Shift(seen, start))]);
    }

    public static Observation Shift(Observation seen, long origin) =>
        seen with { Epoch = seen.Epoch with { Onset = new SamplePosition(seen.Epoch.Onset.Index - origin) } };

    /// <summary>The same trial in the counts of another gain.</summary>
    public CuedTrial At(SignalFormat format)
    {
        double ratio = Eeg.Format.MicrovoltsPerCount / format.MicrovoltsPerCount;
        int Rescale(int count) => (int)Math.Clamp(Math.Round(count * ratio), -SignalFormat.LargestCount, SignalFormat.LargestCount);
        return this with { Eeg = Eeg with { Format = format, Counts = ratio == 1 ? Eeg.Counts : Array.ConvertAll(Eeg.Counts, Rescale) } };
    }

    /// <summary>Sends the trial's samples and observations to a reader in the order in which they would arrive live.</summary>
    public void PlayTo(IEpochReader reader)
    {
        Epoch[] epochs = [.. Observations.Select(seen => seen.Epoch)];
        Playback.Run(Eeg, epochs, reader.Window, reader.Restart, reader.Push, index => reader.Observe(Observations[index]));
    }
}
