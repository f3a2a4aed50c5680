using System.Numerics.Tensors;

namespace BciEdge.Core.Learning;

/// <summary>Covariances of rows that are already centred, as flat square matrices.</summary>
internal static class Covariance
{
    // Rows are transposed a block at a time, so that the products run from the cache.
    private const int BlockRows = 128;

    public static double[] Sample(IReadOnlyList<double[]> centred)
    {
        int size = centred[0].Length;
        double[] sum = new double[size * size];
        double[] product = new double[size * size];
        double[] block = new double[size * Math.Min(BlockRows, centred.Count)];
        for (int first = 0; first < centred.Count; first += BlockRows)
        {
            int count = Math.Min(BlockRows, centred.Count - first);
            for (int row = 0; row < count; row++)
            {
                double[] values = centred[first + row];
                for (int column = 0; column < size; column++)
                {
                    block[(column * count) + row] = values[column];
                }
            }

            Dense.Gram(block.AsSpan(0, size * count), count, product);
            Dense.AddScaled(sum, product, 1.0 / centred.Count);
        }

        return sum;
    }

    /// <summary>Shrinks towards a multiple of the identity by the amount of least expected error (Ledoit and Wolf 2004).</summary>
    private static double[] LedoitWolf(IReadOnlyList<double[]> centred)
    {
        double[] covariance = Sample(centred);
        int size = centred[0].Length;
        double level = Dense.Trace(covariance) / size;
        double squares = TensorPrimitives.SumOfSquares<double>(covariance);
        double fourthMoment = centred.Average(row => Math.Pow(TensorPrimitives.SumOfSquares<double>(row), 2));
        double distance = squares - (size * level * level);
        Shrink(covariance, distance > 0 ? Math.Clamp((fourthMoment - squares) / centred.Count / distance, 0, 1) : 0);
        return covariance;
    }

    /// <summary>Ledoit-Wolf on standardised features, scaled back, so that the result does not depend on their units.</summary>
    public static double[] StandardisedLedoitWolf(IReadOnlyList<double[]> centred)
    {
        int size = centred[0].Length;
        double[] deviations = new double[size];
        foreach (double[] row in centred)
        {
            TensorPrimitives.MultiplyAdd<double>(row, row, deviations, deviations);
        }

        deviations = Array.ConvertAll(deviations, squares => squares > 0 ? Math.Sqrt(squares / centred.Count) : 1);
        double[] covariance = LedoitWolf([.. centred.Select(row =>
        {
            double[] standardised = new double[size];
            TensorPrimitives.Divide<double>(row, deviations, standardised);
            return standardised;
        })]);
        for (int index = 0; index < covariance.Length; index++)
        {
            covariance[index] *= deviations[index / size] * deviations[index % size];
        }

        return covariance;
    }

    /// <summary>Moves a covariance, in place, the given share of the way to the multiple of the identity that has its trace.</summary>
    private static void Shrink(Span<double> covariance, double share)
    {
        double level = Dense.Trace(covariance) / Dense.Side(covariance);
        TensorPrimitives.Multiply(covariance, 1 - share, covariance);
        Dense.AddToDiagonal(covariance, share * level);
    }
}
