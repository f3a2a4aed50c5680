using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>A weighted mean of whitened bins. The noise in each of its values has variance 1 / <paramref name="Weight"/>.</summary>
internal readonly record struct BinMean(double[] Values, double Weight)
{
    public static BinMean Of(IEnumerable<TagSpectrum> windows, int line, int channels)
    {
        double[] sum = new double[2 * channels];
        double weight = 0;
        foreach (TagSpectrum window in windows)
        {
            Dense.AddScaled(sum, window.Tag(line), window.Weight);
            weight += window.Weight;
        }

        TensorPrimitives.Multiply(sum, weight > 0 ? 1 / weight : 0, sum);
        return new BinMean(sum, weight);
    }

    /// <summary>Chi-squared, with two degrees of freedom per channel, where there is only noise.</summary>
    public double Energy => Weight * TensorPrimitives.SumOfSquares<double>(Values);

    public BinMean Minus(BinMean other) => new(Dense.Difference(Values, other.Values), Weight * other.Weight / (Weight + other.Weight));
}

/// <summary>The whitened training epochs, as seen from one line.</summary>
internal sealed class LineSamples(int index, TagLine line, DecodingTask task, IReadOnlyList<MeasuredEpoch> epochs)
{
    public int Index => index;

    public TagLine Line => line;

    public IReadOnlyList<MeasuredEpoch> Epochs => epochs;

    public int Channels => epochs[0].Windows[0].Channels;

    /// <summary>Per class.</summary>
    public Attention[] Roles { get; } = [.. task.Classes.Select(decoded =>
        decoded.TagsHz.Contains(line.TagHz) ? Attention.OnThisTag : decoded.TagsHz.Count > 0 ? Attention.OnAnotherTag : Attention.OnNone)];

    public IEnumerable<MeasuredEpoch> Attended => epochs.Where(epoch => Roles[epoch.Class] == Attention.OnThisTag);

    public IEnumerable<MeasuredEpoch> Unattended => epochs.Where(epoch => Roles[epoch.Class] != Attention.OnThisTag);

    public BinMean Mean(IEnumerable<MeasuredEpoch> some) => BinMean.Of(some.SelectMany(epoch => epoch.Windows), index, Channels);

    public BinMean Mean(Attention role) => Mean(epochs.Where(epoch => Roles[epoch.Class] == role));
}
