using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>The coherence of each channel over one stretch, added over the tags, with or without the PCA filter. It allocates only when made.</summary>
internal sealed class ScalpCoherence
{
    private readonly WindowLayout layout;
    private readonly HumFreeTransform transform;
    private readonly Complex[] bins;
    private readonly Complex[] filtered;
    private readonly double[] perTag;

    /// <param name="pcaChannels">The channels that the PCA filter mixes, or null where it is not wanted.</param>
    public ScalpCoherence(SignalFormat format, DecodingTask task, double[] tagsHz, int[]? pcaChannels)
    {
        int samples = format.Samples(task.Window.Seconds);
        layout = WindowLayout.Of(samples, format.SampleRateHz, fewest: 2, task.Overlap);
        transform = new HumFreeTransform(format.ChannelCount, layout.Samples, format.SampleRateHz, tagsHz);
        perTag = new double[tagsHz.Length * format.ChannelCount];
        bins = new Complex[layout.Count * perTag.Length];
        filtered = new Complex[bins.Length];
        Components = pcaChannels is null ? null : new PrincipalComponents(format.ChannelCount, samples, pcaChannels);
    }

    public PrincipalComponents? Components { get; }

    public void Load(Stretch stretch)
    {
        layout.Transform(transform, stretch, bins);
        Components?.Fit(stretch);
    }

    /// <summary>Gives one value per channel for the stretch last loaded.</summary>
    public void Read(double? pca, Span<double> coherence)
    {
        if (pca is { } keep)
        {
            Components!.Filter(bins, Components.Count(keep), filtered);
        }

        CoherenceMeter.FromBins(pca is null ? bins : filtered, perTag);
        coherence.Clear();
        for (int index = 0; index < perTag.Length; index++)
        {
            coherence[index % coherence.Length] += perTag[index];
        }
    }
}
