using System.Numerics.Tensors;

namespace BciEdge.Core.Learning;

/// <summary>
/// Maps covariances to vectors whose lengths are their Riemannian distances from a reference (Barachant et al. 2012).
/// It allocates nothing in use but holds a workspace, so each stream needs its own.
/// </summary>
public sealed class TangentSpace
{
    // Against the reference, eigenvalues lie near 1. The floor keeps a singular covariance far away but finite.
    private const double SmallestEigenvalue = 1e-10;

    private static readonly Func<double, double> Logarithm = value => Math.Log(Math.Max(value, SmallestEigenvalue));

    private readonly int size;
    private readonly SymmetricEigen eigen;
    private readonly double[] whitener;
    private readonly double[] half;
    private readonly double[] whole;

    public TangentSpace(ReadOnlySpan<double> reference)
    {
        size = Dense.Side(reference);
        eigen = SymmetricEigen.Of(reference);
        whitener = new double[reference.Length];
        half = new double[reference.Length];
        whole = new double[reference.Length];
        double floor = Math.Max(eigen.Values[0] * 1e-14, 1e-100);
        eigen.Compose(value => 1 / Math.Sqrt(Math.Max(value, floor)), whitener);
    }

    public int Dimensions => size * (size + 1) / 2;

    /// <summary>The matrix with the least summed squared distance to all, by fixed-point steps from their arithmetic mean (Moakher 2005).</summary>
    public static double[] Mean(IReadOnlyList<double[]> covariances, int mostSteps = 20, double tolerance = 1e-6)
    {
        double[] mean = Dense.Mean(covariances);
        double[] step = new double[mean.Length];
        double[] root = new double[mean.Length];
        for (int count = 0; count < mostSteps; count++)
        {
            var space = new TangentSpace(mean);
            Array.Clear(step);
            foreach (double[] covariance in covariances)
            {
                Dense.AddScaled(step, space.LogarithmOf(covariance), 1.0 / covariances.Count);
            }

            SymmetricEigen.Of(mean).Compose(value => Math.Sqrt(Math.Max(value, 0)), root);
            SymmetricEigen.Of(step).Compose(Math.Exp, mean);
            space.Sandwich(root, mean).CopyTo(mean);
            if (TensorPrimitives.Norm<double>(step) < tolerance)
            {
                break;
            }
        }

        return mean;
    }

    public void Project(ReadOnlySpan<double> covariance, Span<double> vector)
    {
        ReadOnlySpan<double> logarithm = LogarithmOf(covariance);
        int next = 0;
        for (int row = 0; row < size; row++)
        {
            for (int column = row; column < size; column++)
            {
                vector[next++] = logarithm[(row * size) + column] * (row == column ? 1 : Math.Sqrt(2));
            }
        }
    }

    /// <summary>The affine-invariant distance from the reference.</summary>
    public double Distance(ReadOnlySpan<double> covariance) => TensorPrimitives.Norm(LogarithmOf(covariance));

    private ReadOnlySpan<double> LogarithmOf(ReadOnlySpan<double> covariance)
    {
        eigen.Decompose(Sandwich(whitener, covariance));
        eigen.Compose(Logarithm, whole);
        return whole;
    }

    private ReadOnlySpan<double> Sandwich(ReadOnlySpan<double> outer, ReadOnlySpan<double> inner)
    {
        Dense.MultiplyTransposed(outer, inner, size, half);
        Dense.MultiplyTransposed(half, outer, size, whole);
        return whole;
    }
}
