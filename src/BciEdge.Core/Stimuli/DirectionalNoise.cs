using System.Numerics.Tensors;
using BciEdge.Core.Numerics;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>White noise heard from outside the head, through a pair of head-related impulse responses (Ebisawa et al.).</summary>
public static class DirectionalNoise
{
    /// <summary>The direction of each option. Zero is ahead, and negative is left.</summary>
    public static IReadOnlyList<int> Degrees { get; } = [-150, -90, -30, 30, 90, 150];

    /// <param name="filters">The left ear's response, then the right's.</param>
    public static Clip Create(int option, Waveform filters, double seconds)
    {
        float[] left = filters.AtCardRate(0);
        float[] right = filters.AtCardRate(1);

        // Every direction filters the same noise, so that only its place tells it apart.
        Random random = Seeds.Generator(0);
        int frames = (int)Math.Round(seconds * AudioFrame.PerSecond);
        float[] noise = [.. Enumerable.Range(0, frames + left.Length).Select(_ => random.NextSingle() - 0.5f)];
        return Clips.Binaural(StimulusKind.Direction, option, Filter(noise, left, frames), Filter(noise, right, frames));
    }

    /// <summary>Only the settled part is kept, so the sound starts at once however much silence leads the response.</summary>
    private static float[] Filter(float[] noise, float[] response, int frames)
    {
        float[] reversed = [.. Enumerable.Reverse(response)];
        return [.. Enumerable.Range(0, frames).Select(frame => TensorPrimitives.Dot(noise.AsSpan(frame, reversed.Length), reversed))];
    }
}
