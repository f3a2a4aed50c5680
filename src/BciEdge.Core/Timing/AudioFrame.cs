namespace BciEdge.Core.Timing;

/// <summary>An instant on the sound card's clock: a count of stereo frames.</summary>
public readonly record struct AudioFrame(long Index)
{
    public const int PerSecond = 48_000;

    public static AudioFrame operator +(AudioFrame frame, double seconds) => new(frame.Index + (long)Math.Round(seconds * PerSecond));

    public static double operator -(AudioFrame later, AudioFrame earlier) => (later.Index - earlier.Index) / (double)PerSecond;
}
