using System.Numerics.Tensors;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>Sound as it was recorded or synthesised: equally long channels at any rate, full scale being 1.</summary>
public sealed record Waveform(IReadOnlyList<float[]> Channels, double SampleRateHz)
{
    public double Seconds => Channels[0].Length / SampleRateHz;

    public float[] AtCardRate(int channel) => SincResampler.Resample(Channels[channel], SampleRateHz, AudioFrame.PerSecond);

    /// <summary>The loudest channel. A mix could cancel, and a recording's other channel often holds only noise.</summary>
    public float[] MonoAtCardRate() =>
        AtCardRate(Enumerable.Range(0, Channels.Count).MaxBy(channel => TensorPrimitives.SumOfSquares<float>(Channels[channel])));
}
