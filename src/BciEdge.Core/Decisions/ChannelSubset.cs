using BciEdge.Core.Signal;

namespace BciEdge.Core.Decisions;

/// <summary>The channels that are left when bad ones are dropped.</summary>
internal sealed class ChannelSubset(int channels, uint dropped)
{
    private readonly int[] _kept = [.. Enumerable.Range(0, channels).Where(channel => channel >= 32 || (dropped & (1u << channel)) == 0)];

    public int Count => _kept.Length;

    public SignalFormat Of(SignalFormat format) => format with { Channels = [.. _kept.Select(channel => format.Channels[channel])] };

    public Recording Of(Recording eeg)
    {
        if (dropped == 0)
        {
            return eeg;
        }

        int[] counts = new int[eeg.Length * Count];
        for (int sample = 0; sample < eeg.Length; sample++)
        {
            Copy(eeg.Frame(sample), counts.AsSpan(sample * Count));
        }

        return eeg with { Format = Of(eeg.Format), Counts = counts };
    }

    public void Copy(ReadOnlySpan<int> frame, Span<int> subset)
    {
        for (int index = 0; index < _kept.Length; index++)
        {
            subset[index] = frame[_kept[index]];
        }
    }
}
