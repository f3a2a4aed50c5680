using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>Turns an epoch into the envelope of each Laplacian channel in each band, every 50 ms. It reads nothing outside the epoch.</summary>
public sealed class EnvelopeMeter
{
    public const double StepSeconds = 0.05;

    private readonly BandEnvelopes _envelopes;
    private readonly SignalFormat _format;
    private readonly int _samples;

    public EnvelopeMeter(SignalFormat format, EpochWindow window, IReadOnlyList<Laplacian> channels, IReadOnlyList<Band> bands)
    {
        (_format, Channels, Bands) = (format, channels, bands);
        _envelopes = new BandEnvelopes(bands, format.SampleRateHz);
        _samples = format.Samples(window.Seconds);
        Steps = (int)((window.Seconds / StepSeconds) + 1e-6);
    }

    public IReadOnlyList<Laplacian> Channels { get; }

    public IReadOnlyList<Band> Bands { get; }

    public int Steps { get; }

    /// <summary>The paper's features: seven sub-bands at its parieto-occipital sites, or at every channel if none is present.</summary>
    public static EnvelopeMeter ForPaper(DecodingTask task, AlphaTrials trials)
    {
        string[] sites = ["P7", "P5", "P3", "P1", "Pz", "P2", "P4", "P6", "P8", "PO7", "PO3", "POz", "PO4", "PO8", "O1", "Oz", "O2"];
        IReadOnlyList<string> names = trials.Format.Channels;
        int[] present = [.. trials.Channels.Where(channel => sites.Contains(Electrodes.Normalise(names[channel])))];
        IReadOnlyList<int> chosen = task.UseAllChannels || present.Length == 0 ? trials.Channels : present;
        return new EnvelopeMeter(
            trials.Format,
            task.Window,
            [.. chosen.Select(channel => Laplacian.At(channel, names, trials.Channels))],
            [.. Enumerable.Range(8, 7).Select(hz => new Band(hz, WidthHz: 3))]);
    }

    /// <summary>Microvolts for each step, and within a step by channel, then band.</summary>
    public double[][] Measure(ReadOnlySpan<int> frames, double microvoltsPerCount)
    {
        double[][] measured = [.. Enumerable.Range(0, Steps).Select(_ => new double[Channels.Count * Bands.Count])];
        double[] padded = new double[_samples + (2 * _envelopes.Reach)];
        Span<double> signal = padded.AsSpan(_envelopes.Reach, _samples);
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Laplacian laplacian = Channels[channel];
            for (int sample = 0; sample < _samples; sample++)
            {
                signal[sample] = laplacian.Of(frames[(sample * _format.ChannelCount)..]) * microvoltsPerCount;
            }

            Detrending.RemoveLine(signal);
            for (int step = 0; step < Steps; step++)
            {
                int sample = Math.Min(_samples - 1, (int)((step + 0.5) * StepSeconds * _format.SampleRateHz));
                _envelopes.Measure(padded.AsSpan(sample), measured[step].AsSpan(channel * Bands.Count));
            }
        }

        return measured;
    }
}
