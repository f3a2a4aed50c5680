using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>One window's bins at each line and its neighbours. A bin is the real parts of all channels, then their imaginary parts.</summary>
internal sealed class TagSpectrum(int lines, int neighbours, int channels)
{
    /// <summary>How sure we are, in samples of noise, that a window is as quiet as the usual one before looking at it.</summary>
    private const double PriorSamples = 40;

    /// <summary>A window that seems quieter than usual is mostly just lucky, and a fading signal must never count for more.</summary>
    private const double MostWeight = 1.15;

    public double[] Values { get; } = new double[lines * (1 + neighbours) * 2 * channels];

    public int Lines => lines;

    public int Channels => channels;

    public TagSpan Span { get; set; }

    /// <summary>Once whitened, the power beside the tags as a multiple of the usual.</summary>
    public double NoiseLevel { get; set; } = 1;

    /// <summary>
    /// The expected inverse of the window's noise power. Muscle and spikes raise every bin, and so weigh their own window down.
    /// </summary>
    public double Weight
    {
        get
        {
            double samples = lines * neighbours * 2 * channels;
            return Math.Min(MostWeight, (PriorSamples + samples) / (PriorSamples + (samples * NoiseLevel)));
        }
    }

    public Span<double> Line(int line) => Values.AsSpan(line * (1 + neighbours) * 2 * channels, (1 + neighbours) * 2 * channels);

    public Span<double> Tag(int line) => Line(line)[..(2 * channels)];

    public Span<double> Neighbours(int line) => Line(line)[(2 * channels)..];

    /// <summary>Multiplies a line's own bin at every channel.</summary>
    public void Turn(int line, Complex factor)
    {
        Span<double> bin = Tag(line);
        for (int channel = 0; channel < channels; channel++)
        {
            Complex turned = factor * new Complex(bin[channel], bin[channels + channel]);
            (bin[channel], bin[channels + channel]) = (turned.Real, turned.Imaginary);
        }
    }
}
