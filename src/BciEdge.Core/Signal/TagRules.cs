namespace BciEdge.Core.Signal;

/// <summary>Says why a set of tag rates cannot be told apart in the EEG.</summary>
public static class TagRules
{
    /// <summary>Slower tags drown in eye movements and drift.</summary>
    public const double SlowestHz = 4;

    /// <summary>The share of the sample rate at which the sinc³ filter of an ADS1299 has halved the amplitude.</summary>
    private const double UsableShare = 0.36;

    /// <summary>Mains hum is far larger than a response, so it needs more room than a tag does.</summary>
    private const double MainsClearanceHz = 2;

    /// <summary>Responses above the third harmonic are too small to matter.</summary>
    private const int Harmonics = 3;

    /// <summary>The reason the rates are refused, as a sentence, or null if they can be used together.</summary>
    /// <param name="mainsHz">50 or 60; null keeps clear of both.</param>
    public static string? Refusal(IReadOnlyList<double> ratesHz, double sampleRateHz, double? mainsHz = null)
    {
        double[] mains = mainsHz is { } known ? [known] : [50, 60];
        double resolutionHz = 1 / PrimeCycles.WindowSeconds(sampleRateHz);
        IEnumerable<string?> alone = ratesHz.Select(rate => Alone(rate, sampleRateHz, mains));
        IEnumerable<string?> together = ratesHz.SelectMany((a, index) =>
            ratesHz.Skip(index + 1).Select(b => Together(Math.Min(a, b), Math.Max(a, b), resolutionHz)));
        return alone.Concat(together).FirstOrDefault(reason => reason is not null);
    }

    private static string? Alone(double rateHz, double sampleRateHz, double[] mains)
    {
        if (!(rateHz >= SlowestHz))
        {
            return $"{rateHz:0.##} Hz is too slow for a tag: the least is {SlowestHz} Hz.";
        }

        if (rateHz > UsableShare * sampleRateHz)
        {
            return $"{rateHz:0.##} Hz is beyond the amplifier's bandwidth, " +
                $"{UsableShare * sampleRateHz:0.#} Hz at {sampleRateHz:0.#} samples a second.";
        }

        foreach (double hum in mains)
        {
            for (int harmonic = 1; harmonic <= Harmonics; harmonic++)
            {
                // Hum above half the sample rate folds back into the band.
                double folded = Math.Abs(Math.IEEERemainder(harmonic * hum, sampleRateHz));
                if (Math.Abs(rateHz - folded) < (harmonic == 1 ? MainsClearanceHz : MainsClearanceHz / 4))
                {
                    return harmonic == 1
                        ? $"{rateHz:0.##} Hz is within {MainsClearanceHz} Hz of the {hum:0} Hz mains."
                        : $"{rateHz:0.##} Hz collides with harmonic {harmonic} of the {hum:0} Hz mains, which shows at {folded:0.#} Hz.";
                }
            }

            if (Math.Abs((2 * rateHz) - hum) < MainsClearanceHz / 4)
            {
                return $"The second harmonic of {rateHz:0.##} Hz falls on the {hum:0} Hz mains.";
            }
        }

        return null;
    }

    private static string? Together(double lowHz, double highHz, double resolutionHz)
    {
        if (highHz - lowHz < 1.5 * resolutionHz)
        {
            return $"{lowHz:0.##} Hz and {highHz:0.##} Hz are too close to tell apart: keep them {1.5 * resolutionHz:0.#} Hz or more apart.";
        }

        int harmonic = (int)Math.Round(highHz / lowHz);
        return harmonic is > 1 and <= Harmonics && Math.Abs(highHz - (harmonic * lowHz)) < 0.9 * resolutionHz
            ? $"{highHz:0.##} Hz collides with harmonic {harmonic} of {lowHz:0.##} Hz."
            : null;
    }
}
