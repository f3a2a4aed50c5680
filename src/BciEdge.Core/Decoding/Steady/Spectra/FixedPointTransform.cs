using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>
/// The live transform. All work per sample is in integers. The trend is taken out afterwards, from two more exact sums, so an offset
/// leaves nothing behind even when the window holds no whole number of cycles. Only +, −, × and ÷ follow, which round alike everywhere.
/// </summary>
internal sealed class FixedPointTransform : IWindowTransform
{
    private readonly double[] frequenciesHz;
    private readonly bool vectorised;
    private readonly int[] taper;
    private readonly double gain;
    private readonly ReferencePair[] line;
    private readonly ReferencePair[][] waves;
    private readonly (Complex Level, Complex Slope)[] leaks;
    private readonly long[] levels, slopes, cosines, sines;
    private double tunedRateHz = double.NaN;

    /// <param name="rampSamples">The length of the raised-cosine ramp at each end of the window; zero for none.</param>
    public FixedPointTransform(int channels, int samples, IEnumerable<double> frequenciesHz, int rampSamples = 0, bool vectorised = true)
    {
        if (samples is < 4 or > Accumulators.MostSamples)
        {
            throw new InputException($"An analysis window of {samples} samples is outside the limits of 4 to {Accumulators.MostSamples}.");
        }

        this.frequenciesHz = [.. frequenciesHz];
        this.vectorised = vectorised;
        taper = [.. Enumerable.Range(0, samples).Select(index => Height(Math.Min(index, samples - 1 - index), rampSamples))];
        gain = 2.0 / taper.Sum(height => (long)height);
        line = [.. Enumerable.Range(0, samples).Select(index => new ReferencePair(1, (2 * index) - (samples - 1)))];
        waves = [.. this.frequenciesHz.Select(_ => new ReferencePair[samples])];
        leaks = new (Complex, Complex)[waves.Length];
        (levels, slopes, cosines, sines) = (new long[channels], new long[channels], new long[channels], new long[channels]);
    }

    public void Transform(ReadOnlySpan<int> frames, double rateHz, double startSeconds, Span<Complex> bins)
    {
        if (rateHz != tunedRateHz)
        {
            Tune(rateHz);
        }

        int channels = levels.Length;
        Accumulate(frames, line, levels, slopes);
        for (int index = 0; index < waves.Length; index++)
        {
            Accumulate(frames, waves[index], cosines, sines);
            Complex turn = IntegerOscillator.Phasor(-frequenciesHz[index] * startSeconds) * gain;
            (Complex level, Complex slope) = leaks[index];
            for (int channel = 0; channel < channels; channel++)
            {
                Complex sum = new Complex(cosines[channel], -sines[channel]) - (level * levels[channel]) - (slope * slopes[channel]);
                bins[(index * channels) + channel] = sum * turn;
            }
        }
    }

    private static int Height(int fromEdge, int rampSamples) => fromEdge >= rampSamples
        ? 1 << Accumulators.ReferenceBits
        : (int)((IntegerOscillator.One - IntegerOscillator.At(IntegerOscillator.Phase((fromEdge + 0.5) / (2 * rampSamples))).Cos)
            >> (IntegerOscillator.Bits + 1 - Accumulators.ReferenceBits));

    private void Accumulate(ReadOnlySpan<int> frames, ReferencePair[] reference, long[] first, long[] second)
    {
        if (vectorised)
        {
            Accumulators.Vectorised(frames, reference, first, second);
        }
        else
        {
            Accumulators.Scalar(frames, reference, first, second);
        }
    }

    /// <summary>Rebuilds the waves for a rate, and finds how much of a level and of a slope each lets through.</summary>
    private void Tune(double rateHz)
    {
        double samples = line.Length;
        double slopeEnergy = samples * ((samples * samples) - 1) / 3;
        for (int index = 0; index < waves.Length; index++)
        {
            ReferencePair[] wave = waves[index];
            IntegerOscillator.Fill(IntegerOscillator.Phase(frequenciesHz[index] / rateHz), taper, wave);
            long cos = 0, sin = 0, slopeCos = 0, slopeSin = 0;
            for (int at = 0; at < wave.Length; at++)
            {
                cos += wave[at].First;
                sin += wave[at].Second;
                slopeCos += wave[at].First * line[at].Second;
                slopeSin += wave[at].Second * line[at].Second;
            }

            leaks[index] = (new Complex(cos / samples, -sin / samples), new Complex(slopeCos / slopeEnergy, -slopeSin / slopeEnergy));
        }

        tunedRateHz = rateHz;
    }
}
