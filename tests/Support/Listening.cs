using BciEdge.Core.Stimuli;

namespace BciEdge.Testing;

internal static class Listening
{
    /// <summary>The whole sound as interleaved stereo, at full gain.</summary>
    public static float[] Samples(this Sound sound)
    {
        float[] stereo = new float[2 * sound.Frames];
        sound.AddTo(stereo, 0, 1);
        return stereo;
    }

    /// <summary>The left ear's samples for 0, the right's for 1.</summary>
    public static float[] Ear(this float[] stereo, int ear) => [.. stereo.Where((_, index) => index % 2 == ear)];

    public static float[] Sine(double hz, double seconds, double rateHz = 48_000, double peak = 0.5) =>
        [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(index => (float)(peak * Math.Sin(Math.Tau * hz * index / rateHz)))];
}
