using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>The Fourier transform of one window at a few frequencies, after removing each channel's straight-line trend.</summary>
internal interface IWindowTransform
{
    /// <param name="frames">Starts with the window's frames.</param>
    /// <param name="rateHz">Samples per second of the stimulus's clock.</param>
    /// <param name="startSeconds">The stimulus's time at the first frame, which sets the reference phase.</param>
    /// <param name="bins">Gets complex amplitudes in counts, by frequency, then channel. A cosine of amplitude 1 gives about 1.</param>
    void Transform(ReadOnlySpan<int> frames, double rateHz, double startSeconds, Span<Complex> bins);
}
