using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// Measures a line of unknown phase: its amplitude over that of the noise beside it, both through spatial filters that favour the response.
/// Noise alone gives about 1, at any scale of recording.
/// </summary>
internal sealed class PowerFilter
{
    /// <summary>The share of a line's scalp pattern that is borrowed from the other lines, which come from the same cortex.</summary>
    private const double Borrowed = 0.5;

    /// <summary>The power spread over all directions, as a share of the response's, because a few trials do not show every one.</summary>
    private const double Spread = 0.2;

    private readonly int _line;
    private readonly double _steadiness;

    /// <summary>As rows, each scaled by the root of its share in the power.</summary>
    private readonly double[] _filters;

    /// <param name="shared">The whitened covariance that the other lines lead one to expect.</param>
    /// <param name="steadiness">From 0 to add the powers of an epoch's windows, to 1 to add their complex values.</param>
    public PowerFilter(int line, IEnumerable<MeasuredEpoch> attended, double[] shared, double steadiness)
    {
        (_line, _steadiness) = (line, steadiness);
        double[] excess = Excess(attended, line);
        int channels = Dense.Side(excess);
        double power = Math.Max(Dense.Trace(excess), 0.5);
        double[] blend = new double[excess.Length];
        Dense.AddScaled(blend, excess, 1 - Borrowed);
        Dense.AddScaled(blend, shared, Borrowed * power / Dense.Trace(shared));
        var eigen = SymmetricEigen.Of(blend);
        double[] strengths = Array.ConvertAll(eigen.Values.ToArray(), value => Math.Max(0, value) + (Spread * power / channels));
        double[] shares = Array.ConvertAll(strengths, strength => strength / (strength + Math.Max(1, strengths[0])));
        double total = shares.Sum();
        _filters = [.. eigen.Vectors.ToArray().Select((value, index) => value * Math.Sqrt(shares[index / channels] / total))];
    }

    /// <summary>The covariance at the tag, in units of each window's own noise, less that of the noise.</summary>
    public static double[] Excess(IEnumerable<MeasuredEpoch> epochs, int line)
    {
        double[] covariance = Covariance.Sample([.. epochs.SelectMany(epoch => epoch.Windows).SelectMany(window =>
        {
            double factor = 1 / Math.Sqrt(Level(window, line));
            return window.Tag(line).ToArray().Select(value => factor * value).Chunk(window.Channels);
        })]);
        Dense.AddToDiagonal(covariance, -1);
        return covariance;
    }

    /// <summary>How well the responses keep their phase from window to window within an epoch, from 0 to 1.</summary>
    public static double Steadiness(IEnumerable<LineSamples> lines)
    {
        double apart = 0, together = 0;
        foreach (LineSamples samples in lines)
        {
            foreach (TagSpectrum[] windows in samples.Attended.Select(epoch => epoch.Windows))
            {
                double[] sum = new double[2 * samples.Channels];
                double own = 0;
                foreach (TagSpectrum window in windows)
                {
                    double level = Level(window, samples.Index);
                    Dense.AddScaled(sum, window.Tag(samples.Index), 1 / Math.Sqrt(level));
                    own += TensorPrimitives.SumOfSquares<double>(window.Tag(samples.Index)) / level;
                }

                together += TensorPrimitives.SumOfSquares<double>(sum) - own;
                apart += (windows.Length - 1) * (own - (windows.Length * sum.Length));
            }
        }

        return apart > 0 ? Math.Sqrt(Math.Clamp(together / apart, 0, 1)) : 1;
    }

    public double Amplitude(TagSpectrum[] windows)
    {
        Span<double> sum = stackalloc double[2 * windows[0].Channels];
        Span<double> outputs = stackalloc double[windows[0].Channels];
        double apart = 0, noise = 0;
        foreach (TagSpectrum window in windows)
        {
            double level = Level(window, _line);
            Dense.AddScaled(sum, window.Tag(_line), 1 / Math.Sqrt(level));
            apart += Power(window.Tag(_line), outputs) / level;

            // The noise through the filters is the right measure, and that of all channels the steadier one, so take their mean.
            noise += ((Power(window.Neighbours(_line), outputs) / level) + 1) / 2;
        }

        return Math.Sqrt(double.Lerp(apart, Power(sum, outputs), _steadiness) / noise);
    }

    private static double Level(TagSpectrum window, int line) =>
        Math.Max(TensorPrimitives.SumOfSquares<double>(window.Neighbours(line)) / window.Neighbours(line).Length, 1e-30);

    private double Power(ReadOnlySpan<double> vectors, Span<double> outputs)
    {
        double sum = 0;
        for (int first = 0; first < vectors.Length; first += outputs.Length)
        {
            Dense.Multiply(_filters, vectors.Slice(first, outputs.Length), outputs);
            sum += TensorPrimitives.SumOfSquares<double>(outputs);
        }

        return sum * outputs.Length / vectors.Length;
    }
}
