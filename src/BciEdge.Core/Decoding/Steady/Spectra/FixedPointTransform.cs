using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>
/// The live transform. All work per sample is in integers. The trend is taken out afterwards, from two more exact sums, so an offset
/// leaves nothing behind even when the window holds no whole number of cycles. Only +, −, × and ÷ follow, which round alike everywhere.
/// </summary>
internal sealed class FixedPointTransform : IWindowTransform
{
    private readonly double[] _frequenciesHz;
    private readonly bool _vectorised;
    private readonly int[] _taper;
    private readonly double _gain;
    private readonly ReferencePair[] _line;
    private readonly ReferencePair[][] _waves;
    private readonly (Complex Level, Complex Slope)[] _leaks;
    private readonly long[] _levels, _slopes, _cosines, _sines;
    private double _tunedRateHz = double.NaN;

    /// <param name="rampSamples">The length of the raised-cosine ramp at each end of the window; zero for none.</param>
    public FixedPointTransform(int channels, int samples, IEnumerable<double> frequenciesHz, int rampSamples = 0, bool vectorised = true)
    {
        if (samples is < 4 or > Accumulators.MostSamples)
        {
            throw new InputException($"An analysis window of {samples} samples is outside the limits of 4 to {Accumulators.MostSamples}.");
        }

        _frequenciesHz = [.. frequenciesHz];
        _vectorised = vectorised;
        _taper = [.. Enumerable.Range(0, samples).Select(index => Height(Math.Min(index, samples - 1 - index), rampSamples))];
        _gain = 2.0 / _taper.Sum(height => (long)height);
        _line = [.. Enumerable.Range(0, samples).Select(index => new ReferencePair(1, (2 * index) - (samples - 1)))];
        _waves = [.. _frequenciesHz.Select(_ => new ReferencePair[samples])];
        _leaks = new (Complex, Complex)[_waves.Length];
        (_levels, _slopes, _cosines, _sines) = (new long[channels], new long[channels], new long[channels], new long[channels]);
    }

    public void Transform(ReadOnlySpan<int> frames, double rateHz, double startSeconds, Span<Complex> bins)
    {
        if (rateHz != _tunedRateHz)
        {
            Tune(rateHz);
        }

        int channels = _levels.Length;
        Accumulate(frames, _line, _levels, _slopes);
        for (int index = 0; index < _waves.Length; index++)
        {
            Accumulate(frames, _waves[index], _cosines, _sines);
            Complex turn = IntegerOscillator.Phasor(-_frequenciesHz[index] * startSeconds) * _gain;
            (Complex level, Complex slope) = _leaks[index];
            for (int channel = 0; channel < channels; channel++)
            {
                Complex sum = new Complex(_cosines[channel], -_sines[channel]) - (level * _levels[channel]) - (slope * _slopes[channel]);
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
        if (_vectorised)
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
        double samples = _line.Length;
        double slopeEnergy = samples * ((samples * samples) - 1) / 3;
        for (int index = 0; index < _waves.Length; index++)
        {
            ReferencePair[] wave = _waves[index];
            IntegerOscillator.Fill(IntegerOscillator.Phase(_frequenciesHz[index] / rateHz), _taper, wave);
            long cos = 0, sin = 0, slopeCos = 0, slopeSin = 0;
            for (int at = 0; at < wave.Length; at++)
            {
                cos += wave[at].First;
                sin += wave[at].Second;
                slopeCos += wave[at].First * _line[at].Second;
                slopeSin += wave[at].Second * _line[at].Second;
            }

            _leaks[index] = (new Complex(cos / samples, -sin / samples), new Complex(slopeCos / slopeEnergy, -slopeSin / slopeEnergy));
        }

        _tunedRateHz = rateHz;
    }
}
