using System.Globalization;

namespace BciEdge.Formats.Edf;

/// <summary>Chooses the length of a record: a whole number of samples at every rate, and a time that fits eight characters.</summary>
internal static class RecordShape
{
    /// <summary>The most digits of a number that the header can hold.</summary>
    public static double Fit(double value, MidpointRounding rounding = MidpointRounding.ToEven, int width = 8)
    {
        for (int decimals = width - 2; decimals > 0; decimals--)
        {
            double rounded = Math.Round(value, decimals, rounding);
            if (rounded.ToString("0.#######", CultureInfo.InvariantCulture).Length <= width)
            {
                return rounded;
            }
        }

        return Math.Round(value, rounding);
    }

    /// <summary>A record of one second where that is exact, else the most exact one up to the limit.</summary>
    /// <param name="length">The samples at the first rate. A record that divides them needs no padding, and is preferred.</param>
    public static double Seconds(IReadOnlyList<double> ratesHz, double longestSeconds, long? length = null)
    {
        double first = ratesHz[0];
        int most = (int)Math.Clamp(Math.Ceiling(first * longestSeconds), 1, 100_000);
        (double best, (double, bool, double) bestCost) = (1, (double.MaxValue, true, 0));
        for (int samples = 1; samples <= most; samples++)
        {
            double seconds = Math.Max(1e-6, Fit(samples / first));
            double error = ratesHz.Max(rate => Math.Abs((Math.Round(rate * seconds) / seconds / rate) - 1));
            bool divides = length % samples == 0 && (seconds >= 0.02 || length < first);
            (double, bool, double) cost = (error < 1e-9 ? 0 : error, !divides, Math.Abs(Math.Log(seconds)));
            (best, bestCost) = cost.CompareTo(bestCost) < 0 ? (seconds, cost) : (best, bestCost);
        }

        return best;
    }
}
