using System.Numerics.Tensors;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>Computes the spectrum of an epoch without allocating. It serves one thread.</summary>
internal sealed class Spectrometer(SpectrumLayout layout, SignalFormat format, EpochWindow window)
{
    private readonly double[] _signal = new double[format.Samples(window.Seconds)];
    private readonly double[] _parts = new double[2 * SpectrumLayout.Bands];

    /// <param name="powers">Gets each channel's power, summed over the spectrum.</param>
    public void Measure(ReadOnlySpan<int> frames, double microvoltsPerCount, Span<double> spectrum, Span<double> powers)
    {
        int channels = layout.Channels.Length;
        int stride = format.ChannelCount;
        for (int channel = 0; channel < channels; channel++)
        {
            for (int sample = 0, at = layout.Channels[channel]; sample < _signal.Length; sample++, at += stride)
            {
                _signal[sample] = frames[at] * microvoltsPerCount;
            }

            powers[channel] = 0;
            for (int frame = 0; frame < layout.Frames; frame++)
            {
                Dense.Multiply(layout.Kernels, _signal.AsSpan(layout.FirstSample(frame), layout.FrameSamples), _parts);
                powers[channel] += TensorPrimitives.SumOfSquares<double>(_parts);
                for (int band = 0, at = (2 * frame * channels) + channel; band < SpectrumLayout.Bands; band++, at += layout.BandLength)
                {
                    (spectrum[at], spectrum[at + channels]) = (_parts[2 * band], _parts[(2 * band) + 1]);
                }
            }
        }
    }
}
