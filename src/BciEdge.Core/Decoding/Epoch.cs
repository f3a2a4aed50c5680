using BciEdge.Core.Timing;

namespace BciEdge.Core.Decoding;

/// <summary>One event to score, placed on the amplifier's sample axis. <see cref="DecodingTask.Window"/> says which EEG around it counts.</summary>
/// <param name="RateHz">Samples per second of the stimulus's own clock, which drives the reference oscillators.</param>
/// <param name="TagSeconds">How long the frequency tags had been running at <paramref name="Onset"/>; they start at phase zero.</param>
public readonly record struct Epoch(SamplePosition Onset, double RateHz, double TagSeconds = 0);
