namespace BciEdge.Core.Signal;

/// <summary>
/// Tag rates with a prime number of cycles per analysis window, so that no tag falls on a low harmonic of another (Felix et al. 2015).
/// </summary>
public static class PrimeCycles
{
    /// <summary>The papers' window: 1024 points at 600 Hz.</summary>
    public const double PaperWindowSeconds = 1024.0 / 600;

    /// <summary>The whole number of samples nearest to the papers' window.</summary>
    public static int WindowSamples(double sampleRateHz) => Math.Max(1, (int)Math.Round(PaperWindowSeconds * sampleRateHz));

    public static double WindowSeconds(double sampleRateHz) => WindowSamples(sampleRateHz) / sampleRateHz;

    /// <summary>The prime-cycle rate nearest to the one wanted: at 600 Hz, 32 gives 31.0547 and 38 gives 39.2578.</summary>
    public static double NearestRate(double wantedHz, double sampleRateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(wantedHz);
        double seconds = WindowSeconds(sampleRateHz);
        double cycles = Math.Max(2, wantedHz * seconds);
        int below = checked((int)cycles);
        int above = below + 1;
        while (!IsPrime(below))
        {
            below--;
        }

        while (!IsPrime(above))
        {
            above++;
        }

        return (cycles - below <= above - cycles ? below : above) / seconds;
    }

    private static bool IsPrime(int number) => Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(divisor => number % divisor != 0);
}
