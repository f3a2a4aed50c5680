using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>The training trials as one setting of the PCA filter shows them.</summary>
internal sealed class CoherenceTrials
{
    private readonly Montage montage;
    private readonly (double[] Coherence, int Side)[] attending;

    /// <param name="trials">Each trial's coherence per channel, and its side: +1 for left, -1 for right, 0 for no attention.</param>
    public CoherenceTrials(Montage montage, double? pca, IReadOnlyList<(double[] Coherence, int Side)> trials)
    {
        (this.montage, Pca) = (montage, pca);
        attending = [.. trials.Where(trial => trial.Side != 0)];

        // Without idle trials, the point midway between the two sides is the best stand-in for attending to neither.
        Baseline = attending.Length < trials.Count ? MeanOf(0) : Dense.Mean([MeanOf(1), MeanOf(-1)]);

        double[] MeanOf(int side) => Dense.Mean([.. trials.Where(trial => trial.Side == side).Select(trial => trial.Coherence)]);
    }

    public double? Pca { get; }

    public double[] Baseline { get; }

    public (int[] Channels, int Hits) Search()
    {
        (int[] found, int hits) = ElectrodeSearch.Best([.. montage.Located.Select(Votes)]);
        return ([.. found.Select(index => montage.Located[index])], hits);
    }

    public (int[] Channels, int Hits) Rate(int[] channels) => (channels, Margins(channels).Count(margin => margin > 0));

    /// <summary>What turns an attention index into a log-likelihood. It stays positive, so that the paper's rule of signs always decides.</summary>
    public double Gain(int[] channels)
    {
        const double LeastSeparation = 0.1;
        double[] margins = Margins(channels);
        double mean = margins.Average();
        double variance = Math.Max(margins.Average(margin => Math.Pow(margin - mean, 2)), (0.01 * mean * mean) + 1e-12);
        return Math.Max(mean, LeastSeparation * Math.Sqrt(variance)) / variance;
    }

    private double[] Margins(int[] channels)
    {
        double[] margins = new double[attending.Length];
        foreach (int channel in channels)
        {
            Dense.AddScaled(margins, Votes(channel), 1);
        }

        return margins;
    }

    private double[] Votes(int channel) =>
        Array.ConvertAll(attending, trial => trial.Side * montage.Place(channel).X * (trial.Coherence[channel] - Baseline[channel]));
}
