using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>The coherence of each channel over one stretch, added over the tags, with or without the PCA filter.</summary>
internal sealed class ScalpCoherence
{
    private readonly WindowLayout layout;
    private readonly HumFreeTransform transform;
    private readonly Complex[] bins;
    private readonly Complex[] filtered;
    private readonly double[] perTag;
    private readonly double[] coherence;
    private readonly PrincipalComponents? components;

    /// <param name="pcaChannels">The channels that the PCA filter mixes, or null where it is not wanted.</param>
    public ScalpCoherence(SignalFormat format, DecodingTask task, double[] tagsHz, int[]? pcaChannels)
    {
        int samples = format.Samples(task.Window.Seconds);
        layout = WindowLayout.Of(samples, format.SampleRateHz, fewest: 2, task.Overlap);
        transform = new HumFreeTransform(format.ChannelCount, layout.Samples, format.SampleRateHz, tagsHz);
        perTag = new double[tagsHz.Length * format.ChannelCount];
        bins = new Complex[layout.Count * perTag.Length];
        filtered = new Complex[bins.Length];
        coherence = new double[format.ChannelCount];
        components = pcaChannels is null ? null : new PrincipalComponents(format.ChannelCount, samples, pcaChannels);
    }

    public void Load(Stretch stretch)
    {
        layout.Transform(transform, stretch, bins);
        components?.Fit(stretch);
    }

    /// <summary>Gives one value per channel for the stretch last loaded.</summary>
    public ReadOnlySpan<double> Read(double? pca)
    {
        if (pca is { } keep)
        {
            components!.Filter(bins, components.Count(keep), filtered);
        }

        CoherenceMeter.FromBins(pca is null ? bins : filtered, perTag);
        Array.Clear(coherence);
        for (int index = 0; index < perTag.Length; index++)
        {
            coherence[index % coherence.Length] += perTag[index];
        }

        return coherence;
    }

    public double[] VarianceShares()
    {
        double[] variances = components?.Variances.ToArray() ?? [];
        double total = variances.Sum();
        return Array.ConvertAll(variances, variance => total > 0 ? Math.Max(0, variance) / total : 0);
    }
}
