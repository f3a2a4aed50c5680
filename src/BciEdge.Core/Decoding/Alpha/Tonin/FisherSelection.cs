namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>Picks the features that best part two classes, by Fisher score (Tonin, Leeb and Millán 2012, section 3.3).</summary>
public static class FisherSelection
{
    private const double KeptShare = 0.15;

    /// <summary>The distance between the means over the root of the summed variances.</summary>
    public static double[] Scores(Moments first, Moments second)
    {
        double[] scores = new double[first.Means.Length];
        for (int feature = 0; feature < scores.Length; feature++)
        {
            double spread = Math.Sqrt(first.Variances[feature] + second.Variances[feature]);
            scores[feature] = spread > 0 ? Math.Abs(first.Means[feature] - second.Means[feature]) / spread : 0;
        }

        return scores;
    }

    /// <summary>The best features, best first, until they hold 15% of the summed scores. There is always at least one.</summary>
    public static int[] Best(ReadOnlySpan<double> scores)
    {
        double[] left = scores.ToArray();
        double wanted = KeptShare * left.Sum();
        var kept = new List<int>();
        do
        {
            int best = Array.IndexOf(left, left.Max());
            kept.Add(best);
            wanted -= left[best];
            left[best] = -1;
        }
        while (wanted > 0);
        return [.. kept];
    }
}
