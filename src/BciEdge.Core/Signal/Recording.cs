using BciEdge.Core.Timing;

namespace BciEdge.Core.Signal;

public readonly record struct RecordedEvent(SamplePosition Position, string Label);

/// <summary>EEG held in memory with its events.</summary>
/// <param name="Name">The file it came from, or what simulated it.</param>
/// <param name="Counts">Raw frames, one after another.</param>
/// <param name="Events">In time order.</param>
public sealed record Recording(string Name, SignalFormat Format, int[] Counts, IReadOnlyList<RecordedEvent> Events)
{
    /// <summary>Rising numbers of the samples that follow a gap. Nothing may be filtered across one.</summary>
    public IReadOnlyList<int> Breaks { get; init; } = [];

    public int Length => Counts.Length / Format.ChannelCount;

    public ReadOnlySpan<int> Frame(int index) => Counts.AsSpan(index * Format.ChannelCount, Format.ChannelCount);
}
