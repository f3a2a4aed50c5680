namespace BciEdge.Core.Statistics;

/// <summary>The area under the ROC curve, with the standard error of Hanley and McNeil (1982).</summary>
public readonly record struct Auc(double Value, double StandardError)
{
    /// <summary>The chance that a positive outscores a negative, a tie counting half. Neither group may be empty.</summary>
    public static Auc Of(IReadOnlyCollection<double> positives, IReadOnlyCollection<double> negatives)
    {
        ArgumentOutOfRangeException.ThrowIfZero(positives.Count);
        ArgumentOutOfRangeException.ThrowIfZero(negatives.Count);
        double m = positives.Count;
        double n = negatives.Count;
        double rankSum = Ranks.Of([.. positives, .. negatives]).Take(positives.Count).Sum();
        double area = (rankSum - (m * (m + 1) / 2)) / (m * n);

        double square = area * area;
        double twoPositives = area / (2 - area);
        double twoNegatives = 2 * square / (1 + area);
        double variance = ((area * (1 - area)) + ((m - 1) * (twoPositives - square)) + ((n - 1) * (twoNegatives - square))) / (m * n);
        return new Auc(area, Math.Sqrt(Math.Max(variance, 0)));
    }
}
