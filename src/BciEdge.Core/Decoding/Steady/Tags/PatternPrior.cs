using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>
/// Shrinks a noisy mean under a mixture of Gaussian priors: a few shapes of covariance, each at every size. Each member counts by how well
/// it explains the mean (Bayesian model averaging, Hoeting et al. 1999), so there is nothing to tune, and plenty of data overrules them all.
/// </summary>
/// <param name="shapes">Covariances of trace 1.</param>
internal sealed class PatternPrior(IEnumerable<double[]> shapes)
{
    /// <summary>The share of a pattern's size by which it is expected to point the way it leans.</summary>
    private const double Lean = 0.6;

    private readonly SymmetricEigen[] _shapes = [.. shapes.Select(shape => SymmetricEigen.Of(shape))];

    /// <summary>The expected true pattern.</summary>
    /// <param name="leaning">A unit vector that the pattern is likelier to follow than to oppose, or zeros.</param>
    public double[] Shrink(BinMean observed, double[] leaning)
    {
        int size = observed.Values.Length;
        var members = new List<(double LogEvidence, SymmetricEigen Shape, double[] Estimate)>();
        foreach (SymmetricEigen shape in _shapes)
        {
            double[] seen = new double[size];
            double[] lean = new double[size];
            Dense.Multiply(shape.Vectors, observed.Values, seen);
            Dense.Multiply(shape.Vectors, leaning, lean);

            // From a pattern that is lost in the noise of one value, to one larger than what was seen.
            for (double energy = 0.5; energy < 4 * (observed.Energy + size); energy *= 2)
            {
                double[] estimate = new double[size];
                double logEvidence = 0;
                double scale = energy / observed.Weight;
                for (int index = 0; index < size; index++)
                {
                    double expected = Lean * Math.Sqrt(scale) * lean[index];
                    double ratio = energy * Math.Max(0, shape.Values[index]);
                    double surprise = seen[index] - expected;
                    logEvidence -= (Math.Log(1 + ratio) + (observed.Weight * surprise * surprise / (1 + ratio))) / 2;
                    estimate[index] = expected + (surprise * ratio / (1 + ratio));
                }

                members.Add((logEvidence, shape, estimate));
            }
        }

        double best = members.Max(member => member.LogEvidence);
        double total = members.Sum(member => Math.Exp(member.LogEvidence - best));
        double[] pattern = new double[size];
        foreach (var sameShape in members.GroupBy(member => member.Shape))
        {
            double[] mixed = new double[size];
            foreach ((double logEvidence, _, double[] estimate) in sameShape)
            {
                Dense.AddScaled(mixed, estimate, Math.Exp(logEvidence - best) / total);
            }

            for (int index = 0; index < size; index++)
            {
                Dense.AddScaled(pattern, sameShape.Key.Vector(index), mixed[index]);
            }
        }

        return pattern;
    }

    /// <summary>The covariance, of trace 1, of a random sum of the given vectors.</summary>
    public static double[] Shape(IEnumerable<double[]> vectors)
    {
        double[] shape = Covariance.Sample([.. vectors]);
        double trace = Dense.Trace(shape);
        TensorPrimitives.Multiply(shape, trace > 0 ? 1 / trace : 0, shape);
        return shape;
    }

    /// <summary>The shape that favours no direction.</summary>
    public static double[] Round(int size)
    {
        double[] shape = new double[size * size];
        Dense.AddToDiagonal(shape, 1.0 / size);
        return shape;
    }

    public static double[] Blend(double[] shape, double[] other, double otherShare) =>
        [.. shape.Zip(other, (one, another) => double.Lerp(one, another, otherShare))];
}
