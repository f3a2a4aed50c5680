using BciEdge.Core.Decoding;
using BciEdge.Core.Stimuli;

namespace BciEdge.Core.Paradigms;

/// <summary>Brief stimuli in rounds, each option once per round: words, clicks, directions or taps.</summary>
/// <param name="Sources">For each option, which word, direction or finger presents it.</param>
/// <param name="StimulusSeconds">How long a noise or tap lasts; words and clicks have their own length.</param>
public sealed record SequencePlan(StimulusKind Kind, IReadOnlyList<int> Sources, double IntervalSeconds, double StimulusSeconds) : StimulusPlan
{
    public override StepShape Shape() => new(Sources.Count, Kind == StimulusKind.Click ? StepOrder.Alternating : StepOrder.Shuffled);

    public override double StepSeconds() => Sources.Count * IntervalSeconds;

    public override Slot[] Slots(int steps, Random random)
    {
        int[] order = [.. Enumerable.Range(0, Sources.Count)];
        var slots = new Slot[steps * order.Length];
        for (int index = 0; index < slots.Length; index++)
        {
            // No rule against repeats across rounds: the bet needs every order to be equally likely.
            if (index % order.Length == 0 && Shape().Order == StepOrder.Shuffled)
            {
                random.Shuffle(order);
            }

            slots[index] = new Slot(index * IntervalSeconds, order[index % order.Length]);
        }

        return slots;
    }

    public override DecodingTask TaskFor(DecoderKind decoder) => new([new("attended", []), new("ignored", [])], decoder.DefaultWindow);
}
