using System.Numerics.Tensors;
using BciEdge.Core.Decoding;
using MathNet.Numerics.Statistics;

namespace BciEdge.Core.Decisions;

/// <summary>The exact test of whether EEG follows instructions.</summary>
/// <param name="Hits">Test trials in which the cued option scored highest.</param>
/// <param name="Separation">The mean contrast of the cued option over its standard deviation, per trial.</param>
public sealed record CommandFollowing(int Trials, int Hits, double Separation, double PValue)
{
    private const int Resolution = 200;

    /// <summary>
    /// Learns from the first trials and scores the rest, whose cues must each have been drawn independently and uniformly.
    /// If the patient ignores the cues, the scores are fixed and only the cues are random, whatever the noise, drift or bias.
    /// </summary>
    public static CommandFollowing Test(Recipe recipe, IReadOnlyList<CuedTrial> learning, IReadOnlyList<CuedTrial> testing)
    {
        int options = recipe.Shape.Options;
        DecodingTask task = recipe.Task with { Classes = [.. recipe.Task.Classes.Where(decoded => !decoded.IsIdle)] };
        StepDecoder decoder = (recipe with { Task = task }).Fit(learning);
        double[][] scores = [.. testing.Select(decoder.Score).Select(trial =>
            Enumerable.Range(0, options).Select(option => trial.Steps.Sum(step => Contrast.Of(step, option, options))).ToArray())];

        // Centring on the test trials' own mean removes the bias between sounds, and reads no cue.
        double[] centres = [.. Enumerable.Range(0, options).Select(option => scores.Average(trial => trial[option]))];
        scores = [.. scores.Select(trial => trial.Zip(centres, (score, centre) => score - centre).ToArray())];
        int[] cues = [.. testing.Select(trial => trial.Cued!.Value)];
        double[] cued = [.. scores.Zip(cues, (trial, cue) => trial[cue])];
        double separation = cued.Mean() / cued.StandardDeviation();
        int hits = scores.Zip(cued).Count(trial => trial.Second > 0 && trial.Second == trial.First.Max());
        return new CommandFollowing(cues.Length, hits, double.IsFinite(separation) ? separation : 0, ExactPValue(scores, cues));
    }

    /// <summary>The share of all possible cue sequences whose total score is at least the real one's, counted by convolution.</summary>
    internal static double ExactPValue(double[][] scores, int[] cues)
    {
        double unit = Math.Max(scores.Max(trial => trial.Max() - trial.Min()), 1e-300) / Resolution;
        int[][] points = [.. scores.Select(trial => trial.Select(score => (int)Math.Round((score - trial.Min()) / unit)).ToArray())];
        double[] chance = [1];
        foreach (int[] trial in points)
        {
            double[] next = new double[chance.Length + Resolution];
            foreach (int gained in trial)
            {
                Span<double> shifted = next.AsSpan(gained, chance.Length);
                TensorPrimitives.MultiplyAdd<double>(chance, 1.0 / trial.Length, shifted, shifted);
            }

            chance = next;
        }

        return Math.Min(1, chance.Skip(points.Zip(cues, (trial, cue) => trial[cue]).Sum()).Sum());
    }
}
