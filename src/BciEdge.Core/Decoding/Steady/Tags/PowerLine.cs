using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// A line of unknown phase. Its feature is the log of the power at the tag over the power beside it, both through spatial filters that
/// favour the response, and is taken as Gaussian with a higher mean under attention. It does not depend on the recording's scale.
/// </summary>
internal sealed class PowerLine : ILineModel
{
    /// <summary>The share of a line's scalp pattern that is borrowed from the other lines, which come from the same cortex.</summary>
    private const double Borrowed = 0.5;

    /// <summary>The power spread over all directions, as a share of the response's, because a few trials do not show every one.</summary>
    private const double Spread = 0.5;

    private const int Folds = 8;

    private readonly int line;
    private readonly Attention[] roles;
    private readonly double[] filters;
    private readonly double slope;
    private readonly double midpoint;

    private PowerLine(LineSamples samples, double[] shared)
    {
        (line, roles) = (samples.Index, samples.Roles);
        MeasuredEpoch[] attended = [.. samples.Attended];
        filters = Filters(Excess(attended, line), shared);

        // Filters flatter the epochs that shaped them, so each of those is measured through filters fitted without it.
        MeasuredEpoch[][] folds = [.. attended.Chunk((attended.Length + Folds - 1) / Folds)];
        double[] high = [.. folds.SelectMany(fold =>
        {
            double[] others = folds.Length > 1 ? Filters(Excess([.. attended.Except(fold)], line), shared) : filters;
            return fold.Select(epoch => Feature(epoch.Windows, others));
        })];
        double[] low = [.. samples.Unattended.Select(epoch => Feature(epoch.Windows, filters))];
        (double highMean, double lowMean) = (high.Average(), low.Average());
        double squares = high.Sum(value => Math.Pow(value - highMean, 2)) + low.Sum(value => Math.Pow(value - lowMean, 2));

        // Two imagined epochs with the scatter of noise alone keep the variance sensible when there are very few real ones.
        double variance = (squares + (2 * 0.5 / attended[0].Windows.Length)) / (high.Length + low.Length);
        slope = Math.Max(0, highMean - lowMean) / variance;
        midpoint = (highMean + lowMean) / 2;
    }

    public static ILineModel[] Fit(IReadOnlyList<LineSamples> lines, NoiseModel noise)
    {
        int channels = lines[0].Channels;
        double[][] onScalp = [.. lines.Select(samples =>
        {
            double[] half = noise.OnScalp(samples.Index, Excess([.. samples.Attended], samples.Index));
            double power = Enumerable.Range(0, channels).Sum(channel => noise.Variance(samples.Index, channel));
            return Array.ConvertAll(noise.OnScalp(samples.Index, Dense.Transpose(half, channels)), value => value / power);
        })];
        return [.. lines.Select((samples, index) =>
        {
            double[] others = Dense.Mean([.. onScalp.Where((_, other) => other != index || lines.Count == 1)]);
            double[] shared = new double[others.Length];
            SymmetricEigen.Of(noise.Whitened(samples.Index, Dense.Transpose(noise.Whitened(samples.Index, others), channels)))
                .Compose(value => Math.Max(value, 1e-9), shared);
            return new PowerLine(samples, shared);
        })];
    }

    public void AddScores(TagSpectrum[] windows, Span<double> scores)
    {
        double evidence = slope * (Feature(windows, filters) - midpoint);
        for (int index = 0; index < roles.Length; index++)
        {
            scores[index] += roles[index] == Attention.OnThisTag ? evidence : 0;
        }
    }

    /// <summary>The covariance at the tag, in units of each window's own noise, less that of the noise.</summary>
    private static double[] Excess(MeasuredEpoch[] epochs, int line)
    {
        double[] covariance = Covariance.Sample([.. epochs.SelectMany(epoch => epoch.Windows).SelectMany(window =>
        {
            double factor = 1 / Math.Sqrt(Level(window, line));
            return window.Tag(line).ToArray().Select(value => factor * value).Chunk(window.Channels);
        })]);
        Dense.AddToDiagonal(covariance, -1);
        return covariance;
    }

    private static double Level(TagSpectrum window, int line) =>
        Math.Max(TensorPrimitives.SumOfSquares<double>(window.Neighbours(line)) / window.Neighbours(line).Length, 1e-30);

    /// <summary>Filters as rows, each scaled by the root of its share in the power. Noise alone gives a total of 1.</summary>
    private static double[] Filters(double[] excess, double[] shared)
    {
        int channels = Dense.Side(excess);
        double power = Math.Max(Dense.Trace(excess), 0.5);
        double[] blend = new double[excess.Length];
        Dense.AddScaled(blend, excess, 1 - Borrowed);
        Dense.AddScaled(blend, shared, Borrowed * power / Dense.Trace(shared));
        var eigen = SymmetricEigen.Of(blend);
        double[] strengths = Array.ConvertAll(eigen.Values.ToArray(), value => Math.Max(0, value) + (Spread * power / channels));
        double[] shares = Array.ConvertAll(strengths, strength => strength / (strength + Math.Max(1, strengths[0] / 2)));
        double total = shares.Sum();
        return [.. eigen.Vectors.ToArray().Select((value, index) => value * Math.Sqrt(shares[index / channels] / total))];
    }

    private static double Power(ReadOnlySpan<double> vectors, double[] filters, Span<double> outputs)
    {
        double sum = 0;
        for (int first = 0; first < vectors.Length; first += outputs.Length)
        {
            Dense.Multiply(filters, vectors.Slice(first, outputs.Length), outputs);
            sum += TensorPrimitives.SumOfSquares<double>(outputs);
        }

        return sum * outputs.Length / vectors.Length;
    }

    private double Feature(TagSpectrum[] windows, double[] through)
    {
        Span<double> outputs = stackalloc double[windows[0].Channels];
        double tag = 1e-9, noise = 0;
        foreach (TagSpectrum window in windows)
        {
            // The noise through the filters is the right measure, and that of all channels the steadier one, so take their mean.
            double level = Level(window, line);
            tag += Power(window.Tag(line), through, outputs) / level;
            noise += ((Power(window.Neighbours(line), through, outputs) / level) + 1) / 2;
        }

        return Math.Log(tag / noise);
    }
}
