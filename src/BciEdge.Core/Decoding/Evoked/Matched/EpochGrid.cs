using System.Numerics.Tensors;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Evoked.Matched;

/// <summary>
/// The slow grid that the decoder works on, about 50 steps a second, and the place of an epoch on it.
/// A whitened step holds one value per channel and then its precision.
/// </summary>
internal sealed class EpochGrid
{
    private const double WantedRateHz = 50;

    // An epoch with less precision than this share of the usual is flat, or drowned.
    private const double SmallestPrecision = 1e-5;

    public EpochGrid(SignalFormat format, EpochWindow window)
    {
        Window = window;
        Channels = format.ChannelCount;
        SamplesPerStep = (int)Math.Round(format.SampleRateHz / WantedRateHz);
        StepSeconds = SamplesPerStep / format.SampleRateHz;
        Steps = (format.Samples(window.Seconds) - 1) / SamplesPerStep;
    }

    public EpochWindow Window { get; }

    public int Channels { get; }

    public int Width => Channels + 1;

    public int SamplesPerStep { get; }

    public double StepSeconds { get; }

    /// <summary>The length of an epoch. It is read between the steps, from one step more, all of which lie within its window.</summary>
    public int Steps { get; }

    /// <summary>Where an epoch begins, in steps since the stream started; negative if it begins before that.</summary>
    public double Position(Epoch epoch, long streamStart) =>
        Window.FirstSample(epoch) < streamStart
            ? -1
            : Math.Max(0, epoch.Onset.Index + (Window.FromSeconds * epoch.RateHz) - streamStart) / SamplesPerStep;

    /// <summary>Reads an epoch from whitened steps that begin with the last one at or before its position.</summary>
    /// <returns>Whether the epoch holds any evidence.</returns>
    public bool Read(ReadOnlySpan<double> steps, double position, Span<double> epoch)
    {
        TensorPrimitives.Lerp(steps[..epoch.Length], steps.Slice(Width, epoch.Length), position - Math.Floor(position), epoch);
        double precision = 0;
        for (int index = Channels; index < epoch.Length; index += Width)
        {
            precision += epoch[index];
        }

        return precision > SmallestPrecision * Steps;
    }
}
