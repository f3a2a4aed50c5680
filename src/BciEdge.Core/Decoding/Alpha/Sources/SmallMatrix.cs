using System.Numerics.Tensors;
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

    public static double Quadratic(double[] matrix, double[] vector) => TensorPrimitives.Dot<double>(vector, Times(matrix, vector));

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

    /// <summary>The vector with the largest quadratic form of <paramref name="gain"/> among those whose form of <paramref name="cost"/> is 1.</summary>
    public static double[] BestDirection(double[] gain, double[] cost)
    {
        double[] root = new double[cost.Length];
        SymmetricEigen.Of(cost).Compose(value => 1 / Math.Sqrt(value), root);
        return Times(root, SymmetricEigen.Of(Sandwich(root, gain)).Vector(0));
    }
}
