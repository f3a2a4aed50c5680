using System.Numerics.Tensors;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Evoked.Reference;

/// <summary>Cuts band-passed epochs from a stream as means over about 40 ms, in microvolts, ordered by time and then by channel.</summary>
public sealed class BinnedEpochs
{
    // Ebisawa's 27 means over 1.1 s.
    private const double BinSeconds = 1.1 / 27;

    private readonly SignalFormat _format;
    private readonly SpikeRemover _spikes;
    private readonly CausalFilter _filter;
    private readonly FrameRing _ring;
    private readonly double[] _frame;
    private readonly double[] _baseline;
    private readonly int _baselineSamples;
    private readonly double _limitMicrovolts;
    private readonly EpochWindow _requested;
    private long _start;

    private BinnedEpochs(SignalFormat format, EpochWindow window, Biquad[] band, double baselineSeconds, double limitMicrovolts)
    {
        _format = format;
        _limitMicrovolts = limitMicrovolts;
        _requested = window;
        Window =
            baselineSeconds > 0 && window is { FromSeconds: < 0, ToSeconds: >= 2 * BinSeconds } ? window with { FromSeconds = 0 } : window;
        Bins = Math.Max(1, (int)Math.Round(Window.Seconds / BinSeconds));
        _baselineSamples = format.Samples(baselineSeconds);
        _spikes = new SpikeRemover(format.ChannelCount, format.MicrovoltsPerCount);
        _filter = new CausalFilter(band, format.ChannelCount);
        _ring = new FrameRing(format.Samples(Window.Seconds + baselineSeconds + 1) + 2, format.ChannelCount);
        _frame = new double[format.ChannelCount];
        _baseline = new double[format.ChannelCount];
    }

    /// <summary>The stretch that the bins cover.</summary>
    public EpochWindow Window { get; }

    public int Bins { get; }

    public int Length => Bins * _format.ChannelCount;

    /// <summary>Ebisawa et al.: 1 to 7 Hz, a baseline of 100 ms, and no epoch that passes 40 µV.</summary>
    public static BinnedEpochs Ebisawa(SignalFormat format, EpochWindow window) =>
        new(format, window, Butterworth.BandPass(3, 1, 7, format.SampleRateHz), baselineSeconds: 0.1, limitMicrovolts: 40);

    /// <summary>The textbook features (Blankertz et al. 2011): 0.5 to 16 Hz, and every epoch kept.</summary>
    internal static BinnedEpochs Plain(SignalFormat format, EpochWindow window) =>
        new(format, window, Butterworth.BandPass(2, 0.5, 16, format.SampleRateHz), baselineSeconds: 0, double.PositiveInfinity);

    /// <summary>Cuts epochs given in time order from a whole recording. A doubtful one gives null.</summary>
    public double[]?[] Cut(Recording eeg, IReadOnlyList<Epoch> epochs)
    {
        var cut = new double[]?[epochs.Count];
        Restart(0);
        Playback.Run(eeg, epochs, _requested, Restart, Push, index =>
        {
            double[] bins = new double[Length];
            cut[index] = TryCut(epochs[index], bins) ? bins : null;
        });
        return cut;
    }

    internal void Restart(long nextSample)
    {
        _start = nextSample;
        _spikes.Reset();
        _filter.Reset();
        _ring.Clear();
    }

    internal void Push(ReadOnlySpan<int> counts)
    {
        _spikes.Process(counts, _frame);
        _filter.Process(_frame);
        _ring.Add(_frame);
    }

    internal bool TryCut(Epoch epoch, Span<double> bins)
    {
        int samples = _format.Samples(Window.Seconds);
        long first = _requested.EndSample(epoch, _format.SampleRateHz) - samples - _baselineSamples;
        if (!_ring.TryRead(first - _start, _baselineSamples + samples, out ReadOnlySpan<double> frames))
        {
            return false;
        }

        int channels = _frame.Length;
        Average(frames[..(_baselineSamples * channels)], _baseline);
        frames = frames[(_baselineSamples * channels)..];
        for (int bin = 0; bin < Bins; bin++)
        {
            Span<double> means = bins.Slice(bin * channels, channels);
            Average(frames[(samples * bin / Bins * channels)..(samples * (bin + 1) / Bins * channels)], means);
            Dense.AddScaled(means, _baseline, -1);
        }

        return Math.Abs(TensorPrimitives.MaxMagnitude<double>(bins)) <= _limitMicrovolts;
    }

    private static void Average(ReadOnlySpan<double> frames, Span<double> means)
    {
        means.Clear();
        for (int first = 0; first < frames.Length; first += means.Length)
        {
            Dense.AddScaled(means, frames.Slice(first, means.Length), (double)means.Length / frames.Length);
        }
    }
}
