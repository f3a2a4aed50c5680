using System.Numerics.Tensors;

namespace BciEdge.Core.Learning;

public sealed record LinearFunction(double[] Weights, double Bias)
{
    public double At(ReadOnlySpan<double> features) => TensorPrimitives.Dot<double>(Weights, features) + Bias;

    public LinearFunction Minus(LinearFunction other) => new(Dense.Difference(Weights, other.Weights), Bias - other.Bias);
}
