namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// Scores one stream's windows while following the latency that all its lines share. Each class keeps a belief of its own (the forward
/// pass of a hidden Markov model, Rabiner 1989), so a trial's scores add up to its likelihood over every course that the latency may take.
/// </summary>
internal sealed class LatencyTracker(LockedLine[] lines, LatencyPrior prior, int classes) : ILineModel
{
    /// <summary>The time in which a belief fades back to the prior: longer than most questions, since latency drifts slowly.</summary>
    private const double MemorySeconds = 45;

    private readonly double[][] _beliefs = [.. Enumerable.Range(0, classes).Select(_ => prior.Probabilities.ToArray())];
    private readonly double[] _logLikelihoods = new double[prior.Probabilities.Length];
    private TagSpan _previous = TagSpan.None;

    public void AddScores(TagSpectrum[] windows, Span<double> scores)
    {
        foreach (TagSpectrum window in windows)
        {
            double kept = window.Span.Follows(_previous) ? Math.Exp((_previous.StartSeconds - window.Span.StartSeconds) / MemorySeconds) : 0;
            _previous = window.Span;
            for (int index = 0; index < _beliefs.Length; index++)
            {
                double[] belief = _beliefs[index];
                for (int delay = 0; delay < belief.Length; delay++)
                {
                    belief[delay] = double.Lerp(prior.Probabilities[delay], belief[delay], kept);
                }

                Array.Clear(_logLikelihoods);
                foreach (LockedLine line in lines)
                {
                    line.AddLogLikelihoods(window, index, prior.DelaysSeconds, _logLikelihoods);
                }

                scores[index] += LatencyPrior.Update(belief, _logLikelihoods);
            }
        }
    }
}
