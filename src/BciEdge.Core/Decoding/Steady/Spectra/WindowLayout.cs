using System.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>How a stretch of EEG is cut into analysis windows.</summary>
/// <param name="Samples">The length of each window.</param>
/// <param name="Hop">The samples from the start of one window to the start of the next.</param>
internal readonly record struct WindowLayout(int Samples, int Hop, int Count)
{
    /// <summary>Cuts a stretch into equal windows as near as can be to the papers' 1.7 s.</summary>
    public static WindowLayout Of(int stretchSamples, double sampleRateHz, int fewest = 1, double overlap = 0)
    {
        int whole = Math.Max(fewest, (int)Math.Round(stretchSamples / sampleRateHz / PrimeCycles.PaperWindowSeconds));
        return Sliding(stretchSamples, stretchSamples / whole, overlap);
    }

    public static WindowLayout Sliding(int stretchSamples, int windowSamples, double overlap)
    {
        int hop = Math.Max(1, (int)(windowSamples * (1 - overlap)));
        return new(windowSamples, hop, stretchSamples < windowSamples ? 0 : 1 + ((stretchSamples - windowSamples) / hop));
    }

    /// <summary>Transforms each window in turn into its equal share of <paramref name="bins"/>.</summary>
    public void Transform(IWindowTransform transform, Stretch stretch, Span<Complex> bins)
    {
        int size = bins.Length / Count;
        for (int window = 0; window < Count; window++)
        {
            int first = window * Hop;
            transform.Transform(
                stretch.Frames[(first * stretch.Channels)..],
                stretch.RateHz,
                stretch.StartSeconds + (first / stretch.RateHz),
                bins.Slice(window * size, size));
        }
    }
}
