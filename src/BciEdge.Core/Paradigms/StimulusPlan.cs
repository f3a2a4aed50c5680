using System.Text.Json.Serialization;
using BciEdge.Core.Decoding;

namespace BciEdge.Core.Paradigms;

/// <summary>A moment of a trial at which an epoch begins.</summary>
/// <param name="Option">Whose stimulus starts then; zero where all the options run at once.</param>
public readonly record struct Slot(double Seconds, int Option);

/// <summary>What is presented when. A trial is a series of equal steps, and each step gives one piece of evidence.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(SequencePlan), "sequence")]
[JsonDerivedType(typeof(TagPlan), "tags")]
[JsonDerivedType(typeof(CyclePlan), "cycle")]
public abstract record StimulusPlan
{
    public abstract StepShape Shape();

    public abstract double StepSeconds();

    public abstract Slot[] Slots(int steps, Random random);

    public abstract DecodingTask TaskFor(DecoderKind decoder);

    /// <summary>The steps that fit in a time, at least one. A twentieth of a step may spill over, so that 10.2 s means six windows.</summary>
    public int StepsIn(double seconds) => Math.Max(1, (int)((seconds / StepSeconds()) + 0.05));

    protected static DecodingTask LeftRightOrIdle(Func<int, double[]> tagsOf, EpochWindow window) =>
        new([new("left", tagsOf(0)), new("right", tagsOf(1)), new("idle", [], IsIdle: true)], window);
}
