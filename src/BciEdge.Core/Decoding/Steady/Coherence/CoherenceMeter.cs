using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;

namespace BciEdge.Core.Decoding.Steady.Coherence;

public enum CoherenceArithmetic
{
    /// <summary>Integers in the processor's vector registers: the live path.</summary>
    Vector,

    /// <summary>The same integers, one at a time.</summary>
    Scalar,

    FloatingPoint,
}

/// <summary>
/// Magnitude-squared coherence between each channel and a sinusoid at each tag (Felix et al. 2015). Measuring allocates nothing.
/// </summary>
public sealed class CoherenceMeter
{
    private readonly int _channels;
    private readonly WindowLayout _layout;
    private readonly IWindowTransform _transform;
    private readonly Complex[] _bins;

    /// <param name="samples">The frames in each stretch to be measured. What is left after the last whole window is ignored.</param>
    /// <param name="overlap">The share of each window that the next one repeats.</param>
    public CoherenceMeter(
        int channels,
        int samples,
        int windowSamples,
        IReadOnlyList<double> tagsHz,
        double overlap = 0,
        CoherenceArithmetic arithmetic = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samples, windowSamples);
        _channels = channels;
        _layout = WindowLayout.Sliding(samples, windowSamples, overlap);
        _transform = arithmetic == CoherenceArithmetic.FloatingPoint
            ? new FloatingPointTransform(channels, windowSamples, tagsHz)
            : new FixedPointTransform(channels, windowSamples, tagsHz, vectorised: arithmetic == CoherenceArithmetic.Vector);
        _bins = new Complex[_layout.Count * tagsHz.Count * channels];
    }

    /// <summary>What <see cref="CoherenceArithmetic.Vector"/> runs on in this process.</summary>
    public static string InstructionSet => Accumulators.InstructionSet;

    /// <param name="coherence">Gets one value from 0 to 1 per tag, then channel.</param>
    public void Measure(ReadOnlySpan<int> frames, double rateHz, Span<double> coherence)
    {
        _layout.Transform(_transform, new Stretch(frames, _channels, rateHz, 0), _bins);
        FromBins(_bins, coherence[..(_bins.Length / _layout.Count)]);
    }

    /// <summary>
    /// |Σ X*Y|² / (Σ|X|² Σ|Y|²). The bins are already turned by the reference's phase, so X is 1 in every window, overlapping or not.
    /// </summary>
    internal static void FromBins(ReadOnlySpan<Complex> bins, Span<double> coherence)
    {
        // A millionth of a count, squared: less than that is what rounding leaves of a flat channel.
        const double Silence = 1e-12;
        int windows = bins.Length / coherence.Length;
        for (int index = 0; index < coherence.Length; index++)
        {
            Complex sum = Complex.Zero;
            double energy = 0;
            for (int at = index; at < bins.Length; at += coherence.Length)
            {
                sum += bins[at];
                energy += Power(bins[at]);
            }

            coherence[index] = energy > Silence * windows ? Power(sum) / (windows * energy) : 0;
        }
    }

    private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
}
