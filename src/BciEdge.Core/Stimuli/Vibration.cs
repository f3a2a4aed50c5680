using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>A square wave on a group of the eight tactile pins, rising first at <paramref name="Start"/>.</summary>
/// <param name="Pins">Bit 0 is pin 1.</param>
/// <param name="Duty">The share of each cycle for which the pins are raised.</param>
public readonly record struct Vibration(StimulusKind Kind, int Option, byte Pins, HostTime Start, double Seconds, double RateHz, double Duty);
