using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>The coherence of each channel over one stretch, added over the tags, with or without the PCA filter.</summary>
internal sealed class ScalpCoherence
{
    private readonly WindowLayout _layout;
    private readonly HumFreeTransform _transform;
    private readonly Complex[] _bins;
    private readonly Complex[] _filtered;
    private readonly double[] _perTag;
    private readonly double[] _coherence;
    private readonly PrincipalComponents? _components;

    /// <param name="pcaChannels">The channels that the PCA filter mixes, or null where it is not wanted.</param>
    public ScalpCoherence(SignalFormat format, DecodingTask task, double[] tagsHz, int[]? pcaChannels)
    {
        int samples = format.Samples(task.Window.Seconds);
        _layout = WindowLayout.Of(samples, format.SampleRateHz, fewest: 2, task.Overlap);
        _transform = new HumFreeTransform(format.ChannelCount, _layout.Samples, format.SampleRateHz, tagsHz);
        _perTag = new double[tagsHz.Length * format.ChannelCount];
        _bins = new Complex[_layout.Count * _perTag.Length];
        _filtered = new Complex[_bins.Length];
        _coherence = new double[format.ChannelCount];
        _components = pcaChannels is null ? null : new PrincipalComponents(format.ChannelCount, samples, pcaChannels);
    }

    public void Load(Stretch stretch)
    {
        _layout.Transform(_transform, stretch, _bins);
        _components?.Fit(stretch);
    }

    /// <summary>Gives one value per channel for the stretch last loaded.</summary>
    public ReadOnlySpan<double> Read(double? pca)
    {
        if (pca is { } keep)
        {
            _components!.Filter(_bins, _components.Count(keep), _filtered);
        }

        CoherenceMeter.FromBins(pca is null ? _bins : _filtered, _perTag);
        Array.Clear(_coherence);
        for (int index = 0; index < _perTag.Length; index++)
        {
            _coherence[index % _coherence.Length] += _perTag[index];
        }

        return _coherence;
    }

    public double[] VarianceShares()
    {
        double[] variances = _components?.Variances.ToArray() ?? [];
        double total = variances.Sum();
        return Array.ConvertAll(variances, variance => total > 0 ? Math.Max(0, variance) / total : 0);
    }
}
