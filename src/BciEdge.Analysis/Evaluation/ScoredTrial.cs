namespace BciEdge.Analysis.Evaluation;

/// <param name="Truth">An index into the task's classes.</param>
/// <param name="Scores">One per class; all zero for a doubtful trial.</param>
/// <param name="IsDoubtful">The decoder rejected the trial, or its window leaves the recording.</param>
public sealed record ScoredTrial(string File, double OnsetSeconds, int Truth, IReadOnlyList<double> Scores, bool IsDoubtful)
{
    /// <summary>The likeliest class. A tie goes to the later one, since idle and unattended classes come last.</summary>
    public int Predicted
    {
        get
        {
            int best = 0;
            for (int index = 1; index < Scores.Count; index++)
            {
                best = Scores[index] >= Scores[best] ? index : best;
            }

            return best;
        }
    }
}
