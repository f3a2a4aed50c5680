using BciEdge.Core.Paradigms;

namespace BciEdge.Core.Decisions;

public static class CueSchedule
{
    /// <summary>
    /// One block of cues in random order, null meaning no attention. Classes are interleaved, because one long block per
    /// class lets slow drift pass for attention.
    /// </summary>
    public static int?[] Block(StepShape shape, Random random)
    {
        // A shuffled round also shows ignored stimuli in every trial, so it needs fewer trials of pure rest.
        int repeats = shape is { Order: StepOrder.Shuffled, Options: 2 } ? 2 : 1;
        int?[] cues = [null, .. Enumerable.Range(0, repeats * shape.Options).Select(index => (int?)(index % shape.Options))];
        random.Shuffle(cues);
        return cues;
    }

    /// <summary>The usual length of a cued trial: long enough to outweigh its cue, short enough to hold attention.</summary>
    public static double TrialSeconds(StimulusPlan plan) => plan switch
    {
        TagPlan => 10.24,
        CyclePlan => 18.3,
        _ => 13.2,
    };
}
