using BciEdge.Core.Decoding;
using BciEdge.Core.Stimuli;

namespace BciEdge.Core.Paradigms;

/// <summary>A tone or vibration that marks one option by its rate.</summary>
public sealed record Tag(StimulusKind Kind, int Option, double RateHz)
{
    /// <summary>Felix et al. 2015: 500 Hz in the left ear, 2000 Hz in the right.</summary>
    public double CarrierHz() => Option == 0 ? 500 : 2000;
}

/// <summary>Frequency tags that run together for the whole trial, which is cut into consecutive epochs.</summary>
public sealed record TagPlan(IReadOnlyList<Tag> Tags, double EpochSeconds) : StimulusPlan
{
    /// <summary>The response needs about this long to settle after the tags begin.</summary>
    private const double SettlingSeconds = 0.25;

    public override StepShape Shape() => new(2, StepOrder.Together);

    public override double StepSeconds() => EpochSeconds;

    public override Slot[] Slots(int steps, Random random) =>
        [.. Enumerable.Range(0, steps).Select(step => new Slot(SettlingSeconds + (step * EpochSeconds), 0))];

    public override DecodingTask TaskFor(DecoderKind decoder) =>
        LeftRightOrIdle(option => [.. Tags.Where(tag => tag.Option == option).Select(tag => tag.RateHz)], new EpochWindow(0, EpochSeconds));
}
