using BciEdge.Core.Learning;
using BciEdge.Core.Statistics;

namespace BciEdge.Core.Decoding.Evoked.Reference;

/// <summary>The classifier of Ebisawa et al.: each channel of an epoch is scaled to a peak of 1, and a linear SVM decides.</summary>
public static class EbisawaSvm
{
    /// <summary>The number of contiguous blocks of the training rows that choose C.</summary>
    public const int Folds = 3;

    private static readonly double[] Costs = [0.001, 0.01, 0.1, 1];

    /// <summary>Scales one epoch, or one average of epochs, in place.</summary>
    public static void ScaleChannels(Span<double> bins, int channels)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            // The floor keeps the rounding errors of a flat channel from becoming a signal.
            double peak = 1e-3;
            for (int index = channel; index < bins.Length; index += channels)
            {
                peak = Math.Max(peak, Math.Abs(bins[index]));
            }

            for (int index = channel; index < bins.Length; index += channels)
            {
                bins[index] /= peak;
            }
        }
    }

    /// <summary>Fits scaled epochs in time order. Held-out blocks of them choose C, and turn the margin into a log-likelihood ratio.</summary>
    public static LinearFunction Fit(double[][] rows, bool[] attended)
    {
        (double cost, List<(double, bool)> heldOut) = Costs
            .Select(cost => (Cost: cost, Scores: HeldOut(rows, attended, cost)))
            .MaxBy(trial => Separation(trial.Scores));
        return ScoreCalibration.Fit(heldOut).Apply(LinearSvm.Fit(rows, attended, cost));
    }

    private static List<(double, bool)> HeldOut(double[][] rows, bool[] attended, double cost)
    {
        var scores = new List<(double, bool)>();
        foreach (Range block in TimeFolds.Blocks(rows.Length, Folds))
        {
            bool[] labels = [.. attended[..block.Start], .. attended[block.End..]];
            if (labels.Contains(true) && labels.Contains(false))
            {
                LinearFunction svm = LinearSvm.Fit([.. rows[..block.Start], .. rows[block.End..]], labels, cost);
                scores.AddRange(rows[block].Zip(attended[block], (row, label) => (svm.At(row), label)));
            }
        }

        return scores;
    }

    private static double Separation(List<(double Score, bool Attended)> heldOut)
    {
        ILookup<bool, double> scores = heldOut.ToLookup(each => each.Attended, each => each.Score);
        return scores.Count == 2 ? Auc.Of([.. scores[true]], [.. scores[false]]).Value : 0;
    }
}
