namespace BciEdge.Core.Statistics;

/// <summary>The information transfer rate of Wolpaw et al. (2000).</summary>
public static class BitRate
{
    /// <summary>Bits in one choice among equally likely options; zero at or below chance.</summary>
    public static double PerChoice(double accuracy, int options)
    {
        if (options < 2 || !(accuracy > 1.0 / options))
        {
            return 0;
        }

        double miss = 1 - accuracy;
        double bits = Math.Log2(options) + (accuracy * Math.Log2(accuracy)) + (miss > 0 ? miss * Math.Log2(miss / (options - 1)) : 0);
        return Math.Max(bits, 0);
    }

    public static double PerMinute(double accuracy, int options, double secondsPerChoice) =>
        secondsPerChoice > 0 ? PerChoice(accuracy, options) * 60 / secondsPerChoice : 0;
}
