using BciEdge.Core.Decoding.Steady.Spectra;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>A tag or one of its harmonics, with the nearby frequencies at which there is only noise.</summary>
internal sealed record TagLine(double TagHz, int Harmonic, double[] NeighboursHz)
{
    /// <summary>Further from a line than this, the noise is no longer like that beneath it.</summary>
    private const double FurthestHz = 12;

    public double Hz => TagHz * Harmonic;

    /// <summary>
    /// The lines worth measuring, fundamentals first. A harmonic that is out of band, or shared with the mains or another line,
    /// is left out.
    /// </summary>
    /// <param name="neighbours">How many each line gets, if all have room for them.</param>
    /// <param name="binHz">The distance between frequencies whose noise is independent.</param>
    public static TagLine[] Plan(IReadOnlyList<double> tagsHz, int harmonics, int neighbours, double binHz, double sampleRateHz)
    {
        double[] taken = [.. tagsHz.SelectMany(tag => new[] { tag, 2 * tag, 3 * tag })];
        bool IsInBand(double hz) => hz > Math.Max(1, binHz) && hz < (sampleRateHz / 2) - binHz;
        bool IsClearOfMains(double hz) => HumFreeTransform.MainsHz.All(hum => Math.Abs(hz - hum) >= 1.6 * binHz);
        int Sharers(double hz) => taken.Count(other => Math.Abs(hz - other) < 0.9 * binHz);

        TagLine Line(double tagHz, int harmonic) => new(tagHz, harmonic, [.. Enumerable.Range(2, 2 * (int)Math.Max(8, FurthestHz / binHz))
            .Select(rank => (tagHz * harmonic) + (rank / 2 * (rank % 2 == 0 ? binHz : -binHz)))
            .Where(hz => IsInBand(hz) && IsClearOfMains(hz) && Sharers(hz) == 0)]);

        TagLine[] lines = [.. from harmonic in Enumerable.Range(1, harmonics)
                              from tag in tagsHz
                              let hz = tag * harmonic
                              where harmonic == 1 || (hz < 0.45 * sampleRateHz && IsClearOfMains(hz) && Sharers(hz) == 1)
                              select Line(tag, harmonic)];
        TagLine scarcest = lines.MinBy(line => line.NeighboursHz.Length)!;
        int count = Math.Min(neighbours, scarcest.NeighboursHz.Length);
        return count >= 2
            ? Array.ConvertAll(lines, line => line with { NeighboursHz = line.NeighboursHz[..count] })
            : throw new InputException(
                $"The window is too short to measure the noise beside the {scarcest.TagHz:0.###} Hz tag: make it longer.");
    }
}
