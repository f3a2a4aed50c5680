using System.Numerics.Tensors;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// How far the responses' latency strays from its mean: a Gaussian, on a grid. A few milliseconds turn a 40 Hz tag by half a radian.
/// </summary>
internal sealed class LatencyPrior
{
    private const int StepsEachWay = 10;
    private const double DeviationsPerStep = 0.3;

    private LatencyPrior(double deviationSeconds)
    {
        int reach = deviationSeconds > 0 ? StepsEachWay : 0;
        double[] deviations = [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(step => step * DeviationsPerStep)];
        double[] density = Array.ConvertAll(deviations, deviation => Math.Exp(-deviation * deviation / 2));
        double total = density.Sum();
        DelaysSeconds = Array.ConvertAll(deviations, deviation => deviation * deviationSeconds);
        Probabilities = Array.ConvertAll(density, value => value / total);
    }

    public static LatencyPrior Fixed { get; } = new(0);

    /// <summary>Those among which a calibration chooses, besides <see cref="Fixed"/>.</summary>
    public static IReadOnlyList<LatencyPrior> Wandering { get; } = [new(0.001), new(0.0015), new(0.002), new(0.003), new(0.004)];

    public double[] DelaysSeconds { get; }

    public double[] Probabilities { get; }

    /// <summary>Turns probabilities of the delays into their posterior, and gives the log-likelihood of what was seen.</summary>
    public static double Update(Span<double> probabilities, ReadOnlySpan<double> logLikelihoods)
    {
        double largest = TensorPrimitives.Max(logLikelihoods);
        double total = 0;
        for (int delay = 0; delay < probabilities.Length; delay++)
        {
            total += probabilities[delay] *= Math.Exp(logLikelihoods[delay] - largest);
        }

        TensorPrimitives.Divide(probabilities, total, probabilities);
        return largest + Math.Log(total);
    }
}
