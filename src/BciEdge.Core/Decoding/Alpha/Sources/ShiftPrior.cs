namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>
/// A Gaussian process (Rasmussen and Williams 2006) over the cells, for how much the classes differ in relative power. It holds what the
/// literature agrees on: alpha rises on the attended side within a second of the cue, in sub-bands that vary between people and over time.
/// </summary>
internal sealed record ShiftPrior(double[] Mean, double[] Covariance)
{
    private const double TypicalShift = 0.12;
    private const double Spread = 0.16;
    private const double SmoothOverHz = 1.2;
    private const double SmoothOverSeconds = 0.5;

    /// <summary>The part of a person's departure from the mean that is the same in all cells.</summary>
    private const double OverallShare = 0.3;

    public static ShiftPrior Of(SpectrumLayout layout)
    {
        (double Hz, double Seconds)[] cells =
        [
            .. Enumerable.Range(0, layout.Cells)
                .Select(cell => (SpectrumLayout.Hertz(cell / layout.Periods), layout.Seconds(cell % layout.Periods))),
        ];
        double[] sizes = [.. cells.Select(cell => Math.Exp(-Math.Pow((cell.Hz - 11) / 4.5, 4)) * Math.Clamp((cell.Seconds - 0.25) / 0.7, 0.05, 1))];
        double[] covariance = new double[cells.Length * cells.Length];
        for (int at = 0; at < covariance.Length; at++)
        {
            (int a, int b) = Math.DivRem(at, cells.Length);
            double hz = (cells[a].Hz - cells[b].Hz) / SmoothOverHz;
            double seconds = (cells[a].Seconds - cells[b].Seconds) / SmoothOverSeconds;
            covariance[at] = Spread * Spread * sizes[a] * sizes[b] * (OverallShare + Math.Exp(-((hz * hz) + (seconds * seconds)) / 2));
        }

        return new ShiftPrior([.. sizes.Select(size => TypicalShift * size)], covariance);
    }
}
