using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>
/// Felix et al. 2015: attending to one ear raises coherence over the opposite hemisphere. So the rises, each weighted by its electrode's
/// place, add up to a vector that points away from the attended ear. Its part towards the right ear is the attention index.
/// </summary>
public sealed class CoherenceRule
{
    private readonly Montage _montage;
    private readonly double[] _baseline;
    private readonly int[] _channels;

    /// <param name="channels">Null to search for them.</param>
    internal CoherenceRule(Montage montage, IReadOnlyList<CoherenceTrial> trials, double? pca, int[]? channels)
    {
        (_montage, Pca) = (montage, pca);
        CoherenceTrial[] attending = [.. trials.Where(trial => trial.Side != 0)];

        // Without idle trials, the point midway between the two sides is the best stand-in for attending to neither.
        _baseline = attending.Length < trials.Count ? MeanOf(0) : Dense.Mean([MeanOf(1), MeanOf(-1)]);
        _channels = channels ?? [.. ElectrodeSearch.Best([.. montage.Located.Select(Votes)]).Select(index => montage.Located[index])];
        double[] margins = Array.ConvertAll(attending, trial => trial.Side * Vector(trial).AttentionIndex);
        Hits = margins.Count(margin => margin > 0);
        Gain = GainFor(margins);

        double[] MeanOf(int side) => Dense.Mean([.. trials.Where(trial => trial.Side == side).Select(trial => trial.Coherence(pca))]);

        double[] Votes(int channel) =>
            Array.ConvertAll(attending, trial => trial.Side * montage.Place(channel).X * (trial.Coherence(pca)[channel] - _baseline[channel]));
    }

    /// <summary>The PCA filter in use; see <see cref="DecodingTask.Pca"/>.</summary>
    public double? Pca { get; }

    /// <summary>The channels that make up the vector.</summary>
    public IReadOnlyList<int> Channels => _channels;

    /// <summary>The training trials that it gets right.</summary>
    internal int Hits { get; }

    /// <summary>Turns an attention index into a log-likelihood. It is always positive, so that the paper's rule of signs decides.</summary>
    internal double Gain { get; }

    /// <summary>Each channel's coherence less its baseline.</summary>
    public double[] Change(CoherenceTrial trial) => Dense.Difference(trial.Coherence(Pca), _baseline);

    /// <summary>A positive index means attention to the left. Forward is towards the nose.</summary>
    public (double AttentionIndex, double Forward) Vector(CoherenceTrial trial) => Vector(trial.Coherence(Pca));

    internal (double AttentionIndex, double Forward) Vector(ReadOnlySpan<double> coherence)
    {
        (double sideways, double forward) = (0, 0);
        foreach (int channel in _channels)
        {
            sideways += (coherence[channel] - _baseline[channel]) * _montage.Place(channel).X;
            forward += (coherence[channel] - _baseline[channel]) * _montage.Place(channel).Y;
        }

        return (sideways, forward);
    }

    private static double GainFor(double[] margins)
    {
        const double LeastSeparation = 0.1;
        double mean = margins.Average();
        double variance = Math.Max(margins.Average(margin => Math.Pow(margin - mean, 2)), (0.01 * mean * mean) + 1e-12);
        return Math.Max(mean, LeastSeparation * Math.Sqrt(variance)) / variance;
    }
}
