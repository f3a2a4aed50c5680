using BciEdge.Core.Decoding;

namespace BciEdge.Core.Paradigms;

/// <summary>Tonin, Leeb and Millán 2012, repeated: fixate, see the cue, attend to one side, see the target, return to the centre.</summary>
public sealed record CyclePlan : StimulusPlan
{
    public const double FixateSeconds = 2;
    public const double CueSeconds = 0.1;
    public const double AttendSeconds = 3;
    public const double TargetSeconds = 1;

    public override StepShape Shape() => new(2, StepOrder.Together);

    public override double StepSeconds() => FixateSeconds + CueSeconds + AttendSeconds + TargetSeconds;

    public override Slot[] Slots(int steps, Random random) =>
        [.. Enumerable.Range(0, steps).Select(step => new Slot(FixateSeconds + (step * StepSeconds()), 0))];

    public override DecodingTask TaskFor(DecoderKind decoder) => LeftRightOrIdle(_ => [], new EpochWindow(0, AttendSeconds));
}
