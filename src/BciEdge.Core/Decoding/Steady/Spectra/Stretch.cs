using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>The unbroken frames of one epoch, placed on the stimulus's clock.</summary>
internal readonly ref struct Stretch(ReadOnlySpan<int> frames, int channels, double rateHz, double startSeconds)
{
    public ReadOnlySpan<int> Frames { get; } = frames;

    public int Channels { get; } = channels;

    public double RateHz { get; } = rateHz;

    /// <summary>How long the tags had been running at the first frame.</summary>
    public double StartSeconds { get; } = startSeconds;

    public static Stretch Of(ReadOnlySpan<int> frames, int channels, Epoch epoch, EpochWindow window) =>
        new(frames, channels, epoch.RateHz, StartOf(epoch, window));

    public static double StartOf(Epoch epoch, EpochWindow window) =>
        epoch.TagSeconds + ((window.FirstSample(epoch) - epoch.Onset.Index) / epoch.RateHz);

    /// <summary>Finds an epoch in a recording. It fails where the epoch passes either end or spans a gap.</summary>
    public static bool TryCut(Recording eeg, Epoch epoch, EpochWindow window, out Stretch stretch)
    {
        long first = window.FirstSample(epoch);
        long end = window.EndSample(epoch, eeg.Format.SampleRateHz);
        int channels = eeg.Format.ChannelCount;
        bool whole = first >= 0 && end <= eeg.Length && !eeg.Breaks.Any(at => at > first && at < end);
        stretch = whole ? Of(eeg.Counts.AsSpan((int)first * channels, (int)(end - first) * channels), channels, epoch, window) : default;
        return whole;
    }

    /// <summary>Whether no channel ever changes.</summary>
    public bool IsFlat() => Frames[Channels..].SequenceEqual(Frames[..^Channels]);

    public bool IsFlat(int channel)
    {
        for (int at = channel + Channels; at < Frames.Length; at += Channels)
        {
            if (Frames[at] != Frames[channel])
            {
                return false;
            }
        }

        return true;
    }
}
