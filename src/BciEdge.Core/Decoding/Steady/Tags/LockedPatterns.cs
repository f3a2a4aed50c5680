using System.Numerics.Tensors;
using static BciEdge.Core.Decoding.Steady.Tags.PatternPrior;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// What is known in advance of one line's whitened patterns. The response itself is in every trial, and so is well measured. Attention
/// changes it by a fraction that a few trials barely show, but mostly by scaling or turning it, perhaps more over one part of the scalp.
/// </summary>
internal sealed class LockedPatterns
{
    /// <summary>A change of phase is expected to be this much smaller than a change of amplitude.</summary>
    private const double TurnShare = 0.4;

    private readonly PatternPrior _effects;

    public LockedPatterns(BinMean overall, int line, NoiseModel noise, double[][] fields)
    {
        int channels = overall.Values.Length / 2;
        double[] round = Round(2 * channels);
        double[] Spread(double[] over, double turnShare) => Shape(fields.SelectMany(field =>
        {
            double[] whitened = noise.Whitened(line, [.. over.Select((value, index) => value * field[index % channels])]);
            return new[] { whitened, Turned(whitened, turnShare) };
        }));

        // Sources at one distance share a delay, so a response has nearly one phase all over the scalp.
        double[] onePhase = OnePhase(noise.OnScalp(line, overall.Values), channel => noise.Variance(line, channel));
        double[] smooth = Spread(onePhase, TurnShare);
        Response = new PatternPrior([smooth, Blend(Spread(onePhase, 1), round, 0.2), round]).Shrink(overall, new double[2 * channels]);
        double length = TensorPrimitives.Norm<double>(Response);
        Direction = Array.ConvertAll(Response, value => length > 0 ? value / length : 0);

        double[] scaled = Shape([Direction, Turned(Direction, TurnShare)]);
        double[] patchy = Spread(noise.OnScalp(line, Direction), TurnShare);
        _effects = new PatternPrior(
        [
            Shape([Direction, Turned(Direction, TurnShare / 4)]),
            Shape([Direction, Turned(Direction, 1)]),
            Blend(scaled, patchy, 0.4),
            patchy,
            Blend(scaled, smooth, 0.7),
            Blend(scaled, round, 0.7),
        ]);
    }

    /// <summary>The overall mean, less its noise.</summary>
    public double[] Response { get; }

    /// <summary>The unit vector along the response.</summary>
    public double[] Direction { get; }

    /// <summary>The same pattern a quarter of a cycle ahead.</summary>
    public static double[] Turned(double[] bin, double factor)
    {
        int channels = bin.Length / 2;
        return [.. bin[channels..].Select(imaginary => -factor * imaginary), .. bin[..channels].Select(real => factor * real)];
    }

    /// <param name="isRise">Whether the difference is expected to strengthen the response.</param>
    public double[] Shrink(BinMean difference, bool isRise) => _effects.Shrink(difference, isRise ? Direction : new double[Direction.Length]);

    /// <summary>A bin of size 1 at every channel, at the phase along which the given one mostly lies.</summary>
    private static double[] OnePhase(double[] bin, Func<int, double> variance)
    {
        int channels = bin.Length / 2;
        double cos = 0, sin = 0;
        for (int channel = 0; channel < channels; channel++)
        {
            (double real, double imaginary) = (bin[channel], bin[channels + channel]);
            double weight = variance(channel) > 0 ? 1 / variance(channel) : 0;
            cos += weight * ((real * real) - (imaginary * imaginary));
            sin += weight * 2 * real * imaginary;
        }

        double phase = Math.Atan2(sin, cos) / 2;
        return [.. Enumerable.Repeat(Math.Cos(phase), channels), .. Enumerable.Repeat(Math.Sin(phase), channels)];
    }
}
