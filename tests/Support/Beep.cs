using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Testing;

/// <summary>A plain tone in both ears, standing in for speech.</summary>
internal static class Beep
{
    public static Clip Of(double seconds = 0.15) => Clips.Centred(
        StimulusKind.Speech, 0, [.. Enumerable.Range(0, (int)(seconds * AudioFrame.PerSecond)).Select(frame => float.SinPi(2 * 880f * frame / AudioFrame.PerSecond))]);
}
