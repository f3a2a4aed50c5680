using System.Numerics.Tensors;
using BciEdge.Core.Learning;
using MathNet.Numerics.Statistics;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// The covariance of the noise across channels at each line, learnt from the neighbouring bins, which need no labels and outnumber the
/// trials. Each window counts by the inverse of its own power, as in Tyler's (1987) estimator, so artefacts cannot take it over.
/// </summary>
internal sealed class NoiseModel
{
    /// <summary>Keeps a re-referenced montage, whose channels sum to zero, from seeming noiseless in that direction.</summary>
    private const double LeastShrinkage = 0.003;

    /// <summary>The variance, in µV², that rounding leaves of a flat channel.</summary>
    private const double Silence = 1e-20;

    private readonly int _channels;
    private readonly double[][] _covariances;
    private readonly Cholesky[] _factors;

    /// <summary>Per line, the matrix that whitens a vector of channels.</summary>
    private readonly double[][] _whiteners;

    private NoiseModel(IReadOnlyList<TagSpectrum> windows, double[] levels)
    {
        _channels = windows[0].Channels;
        double usual = Math.Max(levels.Median(), double.Epsilon);
        double[] weights = Array.ConvertAll(levels, level => 1 / Math.Max(level / usual, 0.5));
        _covariances = [.. Enumerable.Range(0, windows[0].Lines).Select(line => Estimate(windows, weights, line))];
        _factors = Array.ConvertAll(_covariances, covariance => new Cholesky(covariance));
        _whiteners = Array.ConvertAll(_factors, Inverse);
        LiveChannels = [.. Enumerable.Range(0, _channels).Where(channel => Variance(0, channel) > 0)];
    }

    /// <summary>The channels that were not flat throughout.</summary>
    public int[] LiveChannels { get; }

    /// <summary>Fits the model, and leaves the windows whitened by it.</summary>
    public static NoiseModel FitAndWhiten(IReadOnlyList<TagSpectrum> windows)
    {
        var rough = new NoiseModel(windows, [.. windows.Select(window => NeighbourPower(window))]);
        double[] scratch = new double[windows[0].Values.Length];
        var model = new NoiseModel(windows, [.. windows.Select(window => rough.Whiten(window, scratch))]);
        foreach (TagSpectrum window in windows)
        {
            model.WhitenInPlace(window, scratch);
        }

        return model;
    }

    public double Variance(int line, int channel) => _covariances[line][channel * (_channels + 1)];

    /// <param name="scratch">As long as the window's values.</param>
    public void WhitenInPlace(TagSpectrum window, double[] scratch)
    {
        window.NoiseLevel = Whiten(window, scratch);
        scratch.CopyTo(window.Values, 0);
    }

    /// <summary>Whitens vectors of channels that lie one after another.</summary>
    public double[] Whitened(int line, ReadOnlySpan<double> vectors)
    {
        double[] whitened = new double[vectors.Length];
        Dense.MultiplyTransposed(vectors, _whiteners[line], _channels, whitened);
        return whitened;
    }

    /// <summary>The inverse of <see cref="Whitened"/>: what such vectors look like on the scalp.</summary>
    public double[] OnScalp(int line, ReadOnlySpan<double> whitened)
    {
        double[] weights = whitened.ToArray();
        for (int first = 0; first < weights.Length; first += _channels)
        {
            _factors[line].UnwhitenWeights(weights.AsSpan(first, _channels));
        }

        double[] plain = new double[weights.Length];
        Dense.MultiplyTransposed(weights, _covariances[line], _channels, plain);
        return plain;
    }

    private static double NeighbourPower(TagSpectrum window) =>
        Enumerable.Range(0, window.Lines).Sum(line => TensorPrimitives.SumOfSquares<double>(window.Neighbours(line)));

    /// <summary>Whitens a window into <paramref name="whitened"/>, and gives its noise level.</summary>
    private double Whiten(TagSpectrum window, Span<double> whitened)
    {
        int size = window.Line(0).Length;
        double power = 0;
        for (int line = 0; line < _whiteners.Length; line++)
        {
            Span<double> result = whitened.Slice(line * size, size);
            Dense.MultiplyTransposed(window.Line(line), _whiteners[line], _channels, result);
            power += TensorPrimitives.SumOfSquares<double>(result[(2 * _channels)..]);
        }

        return power / (_whiteners.Length * ((size / _channels) - 2) * Math.Max(1, LiveChannels.Length));
    }

    private double[] Estimate(IReadOnlyList<TagSpectrum> windows, double[] weights, int line)
    {
        int each = windows[0].Neighbours(line).Length / _channels;
        int count = each * windows.Count;
        double[] rows = new double[_channels * count];
        for (int window = 0; window < windows.Count; window++)
        {
            ReadOnlySpan<double> noise = windows[window].Neighbours(line);
            double factor = Math.Sqrt(weights[window] / count);
            for (int vector = 0; vector < each; vector++)
            {
                for (int channel = 0; channel < _channels; channel++)
                {
                    rows[(channel * count) + (window * each) + vector] = factor * noise[(vector * _channels) + channel];
                }
            }
        }

        double[] covariance = new double[_channels * _channels];
        Dense.Gram(rows, count, covariance);
        bool[] live = [.. Enumerable.Range(0, _channels).Select(channel => covariance[channel * (_channels + 1)] > Silence)];
        double shrinkage = Math.Max(LeastShrinkage, (double)_channels / (_channels + count));
        for (int index = 0; index < covariance.Length; index++)
        {
            (int row, int column) = Math.DivRem(index, _channels);
            covariance[index] *= !live[row] || !live[column] ? 0 : row == column ? 1 : 1 - shrinkage;
        }

        return covariance;
    }

    private double[] Inverse(Cholesky factor)
    {
        double[] columns = new double[_channels * _channels];
        Dense.AddToDiagonal(columns, 1);
        for (int column = 0; column < _channels; column++)
        {
            factor.Whiten(columns.AsSpan(column * _channels, _channels));
        }

        return Dense.Transpose(columns, _channels);
    }
}
