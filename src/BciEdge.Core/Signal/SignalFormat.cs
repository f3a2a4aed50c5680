namespace BciEdge.Core.Signal;

/// <summary>Describes a stream of frames, each one signed 24-bit count per channel.</summary>
public sealed record SignalFormat(IReadOnlyList<string> Channels, double SampleRateHz, double MicrovoltsPerCount)
{
    public const int LargestCount = (1 << 23) - 1;

    /// <summary>The size of count at which the converter clips.</summary>
    public int FullScaleCounts { get; init; } = LargestCount;

    public int ChannelCount => Channels.Count;

    public int Samples(double seconds) => (int)Math.Round(seconds * SampleRateHz);
}
