using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// A line whose phase is locked: Gaussian classes with one covariance, so at any one latency scores are linear in the bins.
/// </summary>
internal sealed class LockedLine
{
    /// <summary>About ten seconds: the span over which a wandering response misleads a question.</summary>
    public const int WindowsPerBlock = 6;

    private readonly int _line;
    private readonly double _hz;

    /// <summary>Per class, over the overall mean.</summary>
    private readonly LinearFunction[] _classes;

    private readonly double[] _response;

    public LockedLine(LineSamples samples, NoiseModel noise, double[][] fields)
    {
        (_line, _hz) = (samples.Index, samples.Line.Hz);
        BinMean overall = samples.Mean(samples.Epochs);
        var patterns = new LockedPatterns(overall, _line, noise, fields);
        _response = patterns.Response;
        BinMean[] means = [.. Enum.GetValues<Attention>().Select(samples.Mean)];
        double[][] axes = [patterns.Direction, LockedPatterns.Turned(patterns.Direction, 1)];
        double[] wander = Array.ConvertAll(axes, axis => Wander(samples, means, axis));

        LinearFunction[] roles = Array.ConvertAll(Effects(samples, means, patterns), effect =>
        {
            double[] weights = [.. effect];
            foreach ((double[] axis, double variance) in axes.Zip(wander))
            {
                Dense.AddScaled(weights, axis, -TensorPrimitives.Dot<double>(axis, effect) * variance / (1 + variance));
            }

            return new LinearFunction(
                weights, -TensorPrimitives.Dot<double>(weights, overall.Values) - (TensorPrimitives.Dot<double>(weights, effect) / 2));
        });
        _classes = Array.ConvertAll(samples.Roles, role => roles[(int)role]);
    }

    /// <summary>Adds, for each delay, the log-likelihood of a class that comes so late, over that of the overall mean on time.</summary>
    public void AddLogLikelihoods(TagSpectrum window, int decoded, ReadOnlySpan<double> delaysSeconds, Span<double> logLikelihoods)
    {
        ReadOnlySpan<double> bin = window.Tag(_line);
        (double[] weights, double bias) = _classes[decoded];
        double common = TensorPrimitives.Dot<double>(_response, bin);
        double inPhase = TensorPrimitives.Dot<double>(weights, bin) + common;
        double ahead = DotTurned(weights, bin) + DotTurned(_response, bin);
        for (int delay = 0; delay < delaysSeconds.Length; delay++)
        {
            (double sine, double cosine) = double.SinCosPi(2 * _hz * delaysSeconds[delay]);
            logLikelihoods[delay] += window.Weight * ((inPhase * cosine) + (ahead * sine) + bias - common);
        }
    }

    /// <summary>The product with the bin a quarter of a cycle ahead.</summary>
    private static double DotTurned(ReadOnlySpan<double> weights, ReadOnlySpan<double> bin)
    {
        int channels = bin.Length / 2;
        return TensorPrimitives.Dot(weights[channels..], bin[..channels]) - TensorPrimitives.Dot(weights[..channels], bin[channels..]);
    }

    /// <summary>Each role's departure from the overall mean, from two contrasts whose errors are independent of it and of each other.</summary>
    private static double[][] Effects(LineSamples samples, BinMean[] means, LockedPatterns patterns)
    {
        (BinMean own, BinMean other, BinMean idle) = (means[(int)Attention.OnThisTag],
            means[(int)Attention.OnAnotherTag], means[(int)Attention.OnNone]);
        BinMean rest = samples.Mean(samples.Unattended);
        double[] rise = patterns.Shrink(own.Minus(rest), isRise: true);
        double[] fall = other.Weight > 0 && idle.Weight > 0 ? patterns.Shrink(idle.Minus(other), isRise: false) : new double[rise.Length];
        double ownShare = own.Weight / (own.Weight + rest.Weight);
        double idleShare = idle.Weight / rest.Weight;
        return [Mix(1 - ownShare, 0), Mix(-ownShare, -idleShare), Mix(-ownShare, 1 - idleShare)];

        double[] Mix(double ofRise, double ofFall) => [.. rise.Zip(fall, (up, down) => (ofRise * up) + (ofFall * down))];
    }

    /// <summary>The variance that the response's own changes add along an axis, less one standard error so that chance adds none.</summary>
    private static double Wander(LineSamples samples, BinMean[] means, double[] axis)
    {
        double[] squares = [.. samples.Epochs
            .GroupBy(epoch => (epoch.Run, epoch.Class))
            .SelectMany(trial => trial.SelectMany(epoch => epoch.Windows).Chunk(WindowsPerBlock), (trial, block) =>
            {
                var mean = BinMean.Of(block, samples.Index, samples.Channels);
                double[] expected = means[(int)samples.Roles[trial.Key.Class]].Values;
                return mean.Weight * Math.Pow(TensorPrimitives.Dot<double>(Dense.Difference(mean.Values, expected), axis), 2);
            })];
        int freedom = squares.Length - means.Count(mean => mean.Weight > 0);
        return freedom > 0 ? Math.Max(0, (squares.Sum() / freedom) - 1 - Math.Sqrt(2.0 / freedom)) : 0;
    }
}
