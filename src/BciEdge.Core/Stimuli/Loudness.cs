using System.Numerics.Tensors;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>The one level that every stimulus and all speech share, so that one gain sets them all.</summary>
public static class Loudness
{
    /// <summary>20 dB below full scale, which leaves room for the peaks of speech.</summary>
    public const double ReferenceRms = 0.1;

    private const int BlockSamples = 2 * AudioFrame.PerSecond / 100;

    /// <summary>Blocks 20 dB below the loudest are pauses, and do not count.</summary>
    private const double GateShare = 0.01;

    /// <summary>The root of the power summed over both ears while the sound is on: gated as in ITU-R BS.1770, but not weighted.</summary>
    public static double Of(ReadOnlySpan<float> stereo)
    {
        var powers = new List<double>();
        for (int first = 0; first < stereo.Length; first += BlockSamples)
        {
            ReadOnlySpan<float> block = stereo.Slice(first, Math.Min(BlockSamples, stereo.Length - first));
            powers.Add(2.0 * TensorPrimitives.SumOfSquares(block) / block.Length);
        }

        double gate = GateShare * powers.DefaultIfEmpty().Max();
        return Math.Sqrt(powers.Where(power => power >= gate).DefaultIfEmpty().Average());
    }

    /// <summary>Scales a sound to the reference, or as near as a peak of 1 allows.</summary>
    public static void Match(Span<float> stereo)
    {
        double level = Of(stereo);
        if (level > 0)
        {
            float scale = (float)Math.Min(ReferenceRms / level, 0.999 / Math.Abs(TensorPrimitives.MaxMagnitude(stereo)));
            TensorPrimitives.Multiply(stereo, scale, stereo);
        }
    }
}
