namespace BciEdge.Formats.Reading;

/// <summary>Sizes past which a file is taken to be damaged, and is refused before memory is spent on it.</summary>
internal static class Limits
{
    public const int Channels = 4096;
    public const double LowestRateHz = 1e-4;
    public const double HighestRateHz = 1e6;
    public const int RecordBytes = 32 << 20;
    public const int HeaderBytes = 16 << 20;
    public const int Events = 5_000_000;

    /// <summary>Far beyond any measurement, and small enough that sums of squares stay finite.</summary>
    public const double LargestValue = 1e30;

    /// <summary>About thirty years.</summary>
    public const double LongestSeconds = 1e9;

    /// <summary>Samples of all channels that are held in memory at once: 1 GB of counts.</summary>
    public const int LoadedSamples = 1 << 28;

    public static bool IsRate(double hertz) => hertz is >= LowestRateHz and <= HighestRateHz;
}
