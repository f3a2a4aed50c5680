using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Evoked.Matched;

/// <summary>Turns raw frames into band-passed steps of the slow grid. The first frame ends the first step.</summary>
internal sealed class Downsampler
{
    // One gentle pole removes the offset and bends the slow waves least; the noise model deals with the drift that is left.
    private const double HighPassHz = 0.3;
    private const double LowPassHz = 16;
    private const double FlatSeconds = 0.5;

    private readonly SpikeRemover spikes;
    private readonly CausalFilter filter;
    private readonly int samplesPerStep;
    private readonly int flatSamples;
    private readonly int[] previous;
    private readonly double[] frame;
    private readonly double[] sum;
    private int awaited = 1;
    private long unchanged;

    public Downsampler(SignalFormat format, EpochGrid grid)
    {
        Biquad[] band =
        [
            .. Butterworth.HighPass(1, HighPassHz, format.SampleRateHz),
            .. Butterworth.LowPass(4, Math.Min(LowPassHz, 0.4 / grid.StepSeconds), format.SampleRateHz),
        ];
        spikes = new SpikeRemover(grid.Channels, format.MicrovoltsPerCount);
        filter = new CausalFilter(band, grid.Channels);
        samplesPerStep = grid.SamplesPerStep;
        flatSamples = format.Samples(FlatSeconds);
        previous = new int[grid.Channels];
        frame = new double[grid.Channels];
        sum = new double[grid.Channels];
    }

    public void Reset()
    {
        spikes.Reset();
        filter.Reset();
        Array.Clear(sum);
        (awaited, unchanged) = (1, 0);
    }

    /// <summary>
    /// Takes a frame, and fills <paramref name="step"/> if it ends one. A step is all zeros while every channel stands still.
    /// </summary>
    public bool Push(ReadOnlySpan<int> counts, Span<double> step)
    {
        spikes.Process(counts, frame);
        filter.Process(frame);

        // The mean over a step has its null at the grid's rate, on or near the mains.
        for (int channel = 0; channel < sum.Length; channel++)
        {
            sum[channel] += frame[channel];
        }

        if (--awaited > 0)
        {
            return false;
        }

        unchanged = counts.SequenceEqual(previous) ? unchanged + samplesPerStep : 0;
        counts.CopyTo(previous);
        double scale = unchanged < flatSamples ? 1.0 / samplesPerStep : 0;
        for (int channel = 0; channel < sum.Length; channel++)
        {
            (step[channel], sum[channel]) = (scale * sum[channel], 0);
        }

        awaited = samplesPerStep;
        return true;
    }
}
