using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>
/// How an epoch is cut in time and frequency: overlapping Hann frames, 1 Hz apart across the alpha band. A spectrum holds, for each band,
/// frame and part (real, imaginary), one value per channel. A cell is a band in a period, which is one frame or, in a long epoch, several.
/// </summary>
internal sealed class SpectrumLayout
{
    public const int Bands = 9;

    private const double LowestHz = 7;

    /// <summary>Resolves sub-bands about 2 Hz wide.</summary>
    private const double FrameSeconds = 0.75;

    private const double HopSeconds = 0.25;
    private const int MostPeriods = 12;

    private readonly EpochWindow _window;
    private readonly int _samples;

    public SpectrumLayout(SignalFormat format, EpochWindow window, int[] channels)
    {
        (_window, Channels, _samples) = (window, channels, format.Samples(window.Seconds));
        FrameSamples = Math.Min(_samples, format.Samples(FrameSeconds));
        Frames = 1 + (int)Math.Round((_samples - FrameSamples) / (HopSeconds * format.SampleRateHz));
        Periods = Math.Min(Frames, MostPeriods);
        Kernels = [.. Enumerable.Range(0, 2 * Bands).SelectMany(row => Kernel(Hertz(row / 2) / format.SampleRateHz, row % 2 * Math.PI / 2))];
    }

    public int[] Channels { get; }

    public int FrameSamples { get; }

    public int Frames { get; }

    public int Periods { get; }

    public int Cells => Bands * Periods;

    /// <summary>The values of one band in a spectrum.</summary>
    public int BandLength => Frames * 2 * Channels.Length;

    /// <summary>One row for each band and part.</summary>
    public double[] Kernels { get; }

    public static double Hertz(int band) => LowestHz + band;

    public int FirstSample(int frame) => Frames == 1 ? 0 : (int)((long)frame * (_samples - FrameSamples) / (Frames - 1));

    /// <summary>The first frame of a period, or the count of frames for the period after the last.</summary>
    public int FirstFrame(int period) => period * Frames / Periods;

    /// <summary>The middle of a period, in seconds from the event.</summary>
    public double Seconds(int period)
    {
        double middle = (FirstSample(FirstFrame(period)) + FirstSample(FirstFrame(period + 1) - 1) + FrameSamples) / 2.0;
        return _window.FromSeconds + (_window.Seconds * middle / _samples);
    }

    private double[] Kernel(double cyclesPerSample, double phase)
    {
        double[] kernel =
        [
            .. Enumerable.Range(0, FrameSamples).Select(sample =>
                Math.Pow(Math.Sin(Math.PI * (sample + 0.5) / FrameSamples), 2) * Math.Cos((Math.Tau * cyclesPerSample * sample) + phase)),
        ];

        // A kernel with no line in it is blind to an electrode's offset and drift, and to where the eyes rest.
        Detrending.RemoveLine(kernel);
        return kernel;
    }
}
