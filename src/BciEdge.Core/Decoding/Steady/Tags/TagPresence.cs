using System.Numerics.Tensors;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// Whether the EEG follows a tag at all. One test covers every channel: Wilks's Λ of the mean bin against the noise in the neighbouring
/// bins, which has an exact F distribution for Gaussian noise that is level around the tag (Rao 1951). The phase must be locked.
/// </summary>
/// <param name="PValue">The probability that noise alone looks this much like a response.</param>
/// <param name="SnrPerSecond">The response's energy over the noise's, through the best spatial filter. Noise averages zero.</param>
/// <param name="Seconds">The length of usable EEG.</param>
public sealed record TagPresence(double TagHz, double PValue, double SnrPerSecond, double Seconds)
{
    private const int Neighbours = 8;

    /// <summary>Tests all the epochs together, whatever their class. With too little usable EEG the p-value is 1.</summary>
    /// <param name="otherTagsHz">Tags that played at the same time, which must not be taken for noise.</param>
    public static TagPresence Measure(
        IReadOnlyList<TrainingRun> runs, EpochWindow window, double tagHz, IReadOnlyList<double>? otherTagsHz = null)
    {
        if (runs.Count == 0)
        {
            return new TagPresence(tagHz, 1, 0, 0);
        }

        TaggedTask.CheckRate(tagHz, runs[0].Eeg);
        SignalFormat format = runs[0].Eeg.Format;
        TagLine line = TagLine.Plan(
            [tagHz, .. otherTagsHz ?? []], 1, Neighbours, TagSpectrometer.BinHz(format, window), format.SampleRateHz)[0];
        List<MeasuredEpoch> epochs = new TagSpectrometer(format, window, [line]).Measure(runs);
        TagSpectrum[] windows = [.. epochs.SelectMany(epoch => epoch.Windows)];
        double seconds = epochs.Count * window.Seconds;
        (double pValue, double snr) = windows.Length > 0 ? Test(windows, format.ChannelCount) : (1, 0);
        return new TagPresence(tagHz, pValue, seconds > 0 ? snr / seconds : 0, seconds);
    }

    private static (double PValue, double Snr) Test(TagSpectrum[] windows, int channels)
    {
        EvenOut(windows, channels);
        double[] sum = new double[2 * channels];
        foreach (TagSpectrum window in windows)
        {
            Dense.AddScaled(sum, window.Tag(0), 1 / Math.Sqrt(windows.Length));
        }

        double[][] noise = [.. windows.SelectMany(window => window.Neighbours(0).ToArray().Chunk(channels))];
        var eigen = SymmetricEigen.Of(Covariance.Sample(noise));
        int rank = eigen.Values.ToArray().Count(value => value > 1e-10 * eigen.Values[0]);
        int freedom = noise.Length - rank + 1;
        if (rank == 0 || freedom < 3)
        {
            return (1, 0);
        }

        double real = 0, imaginary = 0, cross = 0;
        for (int index = 0; index < rank; index++)
        {
            double a = TensorPrimitives.Dot(eigen.Vector(index), sum.AsSpan(0, channels));
            double b = TensorPrimitives.Dot(eigen.Vector(index), sum.AsSpan(channels));
            double scatter = noise.Length * eigen.Values[index];
            (real, imaginary, cross) = (real + (a * a / scatter), imaginary + (b * b / scatter), cross + (a * b / scatter));
        }

        // F = (1 − √Λ)/√Λ · freedom/rank, on 2·rank and 2·freedom degrees, is the same as √Λ following this beta distribution.
        double rootLambda = 1 / Math.Sqrt(((1 + real) * (1 + imaginary)) - (cross * cross));
        return (Beta.CDF(freedom, rank, rootLambda), ((real + imaginary) * (freedom - 2) / 2) - rank);
    }

    /// <summary>Scales each window to equal power. The tag's bin counts like any other, so under noise alone it stays just like them.</summary>
    private static void EvenOut(TagSpectrum[] windows, int channels)
    {
        var factor = new Cholesky(Covariance.Sample([.. windows.SelectMany(window => window.Values.Chunk(channels))]));
        foreach (TagSpectrum window in windows)
        {
            double power = window.Values.Chunk(channels).Sum(vector =>
            {
                factor.Whiten(vector);
                return TensorPrimitives.SumOfSquares<double>(vector);
            });
            TensorPrimitives.Multiply(window.Values, power > 0 ? 1 / Math.Sqrt(power) : 0, window.Values);
        }
    }
}
