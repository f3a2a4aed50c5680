using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>Operations on symmetric matrices for fitting, where allocation does no harm.</summary>
internal static class SmallMatrix
{
    public static double[] Inverse(double[] matrix)
    {
        int size = Dense.Side(matrix);
        var factor = new Cholesky(matrix);
        double[] identity = new double[matrix.Length];
        Dense.AddToDiagonal(identity, 1);
        return [.. identity.Chunk(size).SelectMany(unit => factor.Solve(unit))];
    }

    public static double[] Times(double[] matrix, ReadOnlySpan<double> vector)
    {
        double[] product = new double[matrix.Length / vector.Length];
        Dense.Multiply(matrix, vector, product);
        return product;
    }

    /// <summary>Computes outer · inner · outer.</summary>
    public static double[] Sandwich(double[] outer, double[] inner)
    {
        int size = Dense.Side(outer);
        double[] half = new double[outer.Length];
        double[] whole = new double[outer.Length];
        Dense.MultiplyTransposed(outer, inner, size, half);
        Dense.MultiplyTransposed(half, outer, size, whole);
        return whole;
    }

    /// <summary>The vector v with the largest vᵀ·gain·v among those with vᵀ·cost·v = 1.</summary>
    public static double[] BestDirection(double[] gain, double[] cost)
    {
        int size = Dense.Side(cost);
        var factor = new Cholesky(cost);
        double[] whitened = gain;
        for (int side = 0; side < 2; side++)
        {
            whitened = Dense.Transpose(whitened, size);
            for (int row = 0; row < size; row++)
            {
                factor.Whiten(whitened.AsSpan(row * size, size));
            }
        }

        double[] direction = SymmetricEigen.Of(whitened).Vector(0).ToArray();
        factor.UnwhitenWeights(direction);
        return direction;
    }
}
