using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Tests.Learning;

public class SymmetricEigenTests
{
    [Fact]
    public void Eigenvectors_are_orthonormal_sorted_and_rebuild_their_matrix_at_any_size_and_rank()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            int size = 1 + (seed % 17);
            double[] matrix = seed < 5 ? new double[size * size] : Covariance.Sample(Samples.Classes(1 + (seed % 23), size, 2, seed).Rows);
            Dense.AddToDiagonal(matrix, -(seed % 2));
            SymmetricEigen eigen = SymmetricEigen.Of(matrix);
            double[] rebuilt = new double[matrix.Length];

            eigen.Compose(value => value, rebuilt);
            Samples.AssertClose(matrix, rebuilt, 1e-10);
            Dense.Gram(eigen.Vectors, size, rebuilt);
            Dense.AddToDiagonal(rebuilt, -1);
            Assert.Equal(0, TensorPrimitives.Norm<double>(rebuilt), 1e-10);
            Assert.Equal(eigen.Values.ToArray().OrderDescending(), eigen.Values.ToArray());
        }
    }
}
