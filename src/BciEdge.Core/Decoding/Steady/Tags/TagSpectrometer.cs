using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>A training epoch's windows.</summary>
/// <param name="Run">The index of the run it came from.</param>
internal sealed record MeasuredEpoch(int Run, int Class, TagSpectrum[] Windows);

/// <summary>Turns an epoch into one <see cref="TagSpectrum"/> per window, in microvolts, through the fixed-point accumulators.</summary>
internal sealed class TagSpectrometer
{
    /// <summary>Ramps this long keep blinks and slow waves out of the bins, and cost 2% of the amplitude against the noise.</summary>
    private const double RampShare = 0.06;

    private readonly int _channels;
    private readonly EpochWindow _window;
    private readonly WindowLayout _layout;
    private readonly HumFreeTransform _transform;
    private readonly Complex[] _bins;

    public TagSpectrometer(SignalFormat format, EpochWindow window, IReadOnlyList<TagLine> lines)
    {
        (_channels, _window, _layout, Lines) = (format.ChannelCount, window, Layout(format, window), lines);
        double[] frequenciesHz = [.. lines.SelectMany(line => line.NeighboursHz.Prepend(line.Hz))];
        _transform = new HumFreeTransform(_channels, _layout.Samples, format.SampleRateHz, frequenciesHz, Ramp(_layout));
        _bins = new Complex[_layout.Count * frequenciesHz.Length * _channels];
    }

    public IReadOnlyList<TagLine> Lines { get; }

    public static WindowLayout Layout(SignalFormat format, EpochWindow window) =>
        WindowLayout.Of(format.Samples(window.Seconds), format.SampleRateHz);

    /// <summary>The spacing of the tapered window's nulls, where a tag leaks nothing.</summary>
    public static double BinHz(SignalFormat format, EpochWindow window)
    {
        WindowLayout layout = Layout(format, window);
        return format.SampleRateHz / (layout.Samples - Ramp(layout));
    }

    public TagSpectrum[] NewWindows() =>
        [.. Enumerable.Range(0, _layout.Count).Select(_ => new TagSpectrum(Lines.Count, Lines[0].NeighboursHz.Length, _channels))];

    /// <summary>Fills as many windows as are given, from the start of the stretch.</summary>
    public void Measure(Stretch stretch, double microvoltsPerCount, TagSpectrum[] windows)
    {
        (_layout with { Count = windows.Length }).Transform(_transform, stretch, _bins.AsSpan(0, _bins.Length / _layout.Count * windows.Length));
        int next = 0;
        var span = new TagSpan(stretch.StartSeconds, _layout.Hop / stretch.RateHz);
        foreach (TagSpectrum spectrum in windows)
        {
            (spectrum.Span, span) = (span, span with { StartSeconds = span.StartSeconds + span.Seconds });
            double[] values = spectrum.Values;
            for (int first = 0; first < values.Length; first += 2 * _channels)
            {
                for (int channel = 0; channel < _channels; channel++)
                {
                    Complex bin = _bins[next++] * microvoltsPerCount;
                    (values[first + channel], values[first + _channels + channel]) = (bin.Real, bin.Imaginary);
                }
            }
        }
    }

    /// <summary>Measures every epoch that is whole and not flat.</summary>
    public List<MeasuredEpoch> Measure(IReadOnlyList<TrainingRun> runs)
    {
        var measured = new List<MeasuredEpoch>();
        foreach ((int index, TrainingRun run) in runs.Index())
        {
            foreach ((Epoch epoch, int label) in run.Epochs)
            {
                if (Stretch.TryCut(run.Eeg, epoch, _window, out Stretch stretch) && !stretch.IsFlat())
                {
                    measured.Add(new MeasuredEpoch(index, label, NewWindows()));
                    Measure(stretch, run.Eeg.Format.MicrovoltsPerCount, measured[^1].Windows);
                }
            }
        }

        return measured;
    }

    private static int Ramp(WindowLayout layout) => (int)(RampShare * layout.Samples);
}
