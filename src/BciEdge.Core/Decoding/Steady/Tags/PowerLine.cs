using BciEdge.Core.Learning;
using MathNet.Numerics.Statistics;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>A line of unknown phase. Its filtered amplitude is taken as Gaussian, both higher and more variable under attention.</summary>
internal sealed class PowerLine(PowerFilter filter, Attention[] roles, PowerLine.Amplitudes amplitudes) : ILineModel
{
    private const int Folds = 8;

    public static ILineModel[] Fit(IReadOnlyList<LineSamples> lines, NoiseModel noise)
    {
        double steadiness = PowerFilter.Steadiness(lines);
        (PowerFilter Filter, Amplitudes Seen)[] fitted = [.. lines.Zip(SharedPatterns(lines, noise), (samples, shared) =>
        {
            MeasuredEpoch[] attended = [.. samples.Attended];
            var filter = new PowerFilter(samples.Index, attended, shared, steadiness);

            // Filters flatter the epochs that shaped them, so each of those is measured through filters fitted without it.
            MeasuredEpoch[][] folds = [.. attended.Chunk((attended.Length + Folds - 1) / Folds)];
            double[] high = [.. folds.SelectMany(fold =>
            {
                PowerFilter others = folds.Length > 1 ? new PowerFilter(samples.Index, attended.Except(fold), shared, steadiness) : filter;
                return fold.Select(epoch => others.Amplitude(epoch.Windows));
            })];
            return (filter, Amplitudes.Of([.. samples.Unattended.Select(epoch => filter.Amplitude(epoch.Windows))], high));
        })];
        return [.. lines.Select((samples, index) => new PowerLine(
            fitted[index].Filter,
            samples.Roles,
            fitted[index].Seen.Steadied(
                [.. fitted.Where((_, other) => lines[other].Line.Harmonic == samples.Line.Harmonic).Select(one => one.Seen)])))];
    }

    public void AddScores(TagSpectrum[] windows, Span<double> scores)
    {
        double evidence = amplitudes.LogRatio(filter.Amplitude(windows));
        for (int index = 0; index < roles.Length; index++)
        {
            scores[index] += roles[index] == Attention.OnThisTag ? evidence : 0;
        }
    }

    /// <summary>For each line, the other lines' covariance on the scalp, whitened as its own is.</summary>
    private static IEnumerable<double[]> SharedPatterns(IReadOnlyList<LineSamples> lines, NoiseModel noise)
    {
        int channels = lines[0].Channels;
        double[][] onScalp = [.. lines.Select(samples =>
        {
            double[] half = noise.OnScalp(samples.Index, PowerFilter.Excess(samples.Attended, samples.Index));
            double power = Enumerable.Range(0, channels).Sum(channel => noise.Variance(samples.Index, channel));
            return Array.ConvertAll(noise.OnScalp(samples.Index, Dense.Transpose(half, channels)), value => value / power);
        })];
        return lines.Select((samples, index) =>
        {
            double[] others = Dense.Mean([.. onScalp.Where((_, other) => other != index || lines.Count == 1)]);
            double[] shared = new double[others.Length];
            SymmetricEigen.Of(noise.Whitened(samples.Index, Dense.Transpose(noise.Whitened(samples.Index, others), channels)))
                .Compose(value => Math.Max(value, 1e-9), shared);
            return shared;
        });
    }

    /// <summary>The amplitudes without attention, and how much higher they lie with it.</summary>
    internal readonly record struct Amplitudes(double Low, double LowVariance, double Rise, double HighVariance, int HighCount)
    {
        /// <summary>About the variance that noise alone gives through one filter. It stands in where a single epoch shows none.</summary>
        private const double UsualVariance = 0.1;

        public static Amplitudes Of(double[] low, double[] high) =>
            new(low.Average(), Variance(low), Math.Max(0, high.Average() - low.Average()), Variance(high), high.Length);

        /// <summary>A handful of trials gives rough figures, so each moves half way to the mean of its peers, the other tags.</summary>
        public Amplitudes Steadied(Amplitudes[] peers)
        {
            const int ImaginedEpochs = 3;
            double lowVariance = double.Lerp(LowVariance, peers.Average(peer => peer.LowVariance), 0.5);
            double highVariance = double.Lerp(HighVariance, peers.Average(peer => peer.HighVariance), 0.5);
            double rise = double.Lerp(Rise, peers.Average(peer => peer.Rise), 0.5);

            // A response is expected to vary from trial to trial by a third of its size.
            double expected = lowVariance + (rise * rise / 10);
            highVariance = double.Lerp(highVariance, expected, (double)ImaginedEpochs / (ImaginedEpochs + HighCount));
            return new(double.Lerp(Low, peers.Average(peer => peer.Low), 0.5), lowVariance,
                rise, Math.Max(highVariance, 1.001 * lowVariance), HighCount);
        }

        /// <summary>Attention lapses, so a response of half the size is taken to be as likely as a full one.</summary>
        public double LogRatio(double amplitude)
        {
            (double full, double half) = (LogRatio(amplitude, 1), LogRatio(amplitude, 0.5));
            return Math.Max(full, half) + Math.Log((1 + Math.Exp(-Math.Abs(full - half))) / 2);
        }

        private double LogRatio(double amplitude, double share)
        {
            double rise = share * Rise;
            double variance = double.Lerp(LowVariance, HighVariance, share);

            // Below its lowest point the parabola would rise again, and take a weaker response for more attention.
            double above = Math.Max(amplitude - Low, -rise * LowVariance / (variance - LowVariance));
            return ((above * above / LowVariance) - ((above - rise) * (above - rise) / variance) - Math.Log(variance / LowVariance)) / 2;
        }

        private static double Variance(double[] values) => values.Length > 1 ? Math.Max(values.Variance(), UsualVariance / 100) : UsualVariance;
    }
}
