using BciEdge.Core.Decoding.Alpha.Eyes;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha;

/// <summary>A scorer that drops every epoch with an eye movement or a dead channel before it looks at alpha.</summary>
internal abstract class ScreenedScorer(EpochScreen screen, SignalFormat format, EpochWindow window) : StretchScorer(format, window)
{
    private readonly EyeGuard _guard = screen.Guard(format);

    protected sealed override bool TryScore(Stretch stretch, Span<double> scores) =>
        screen.Passes(stretch, _guard) && TryScoreClean(stretch.Frames, scores);

    protected abstract bool TryScoreClean(ReadOnlySpan<int> frames, Span<double> scores);
}
