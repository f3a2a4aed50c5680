using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Tests.Learning;

public class GeometryTests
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

    [Fact]
    public void The_distance_and_the_mean_of_two_covariances_match_their_closed_forms_in_SciPy()
    {
        double[][] pair = [.. Enumerable.Range(0, 2).Select(seed => Covariance.Sample(Samples.Classes(30, 5, 2, seed).Rows))];
        double[][] expected = Oracle.Ask<double[][]>("""
            from scipy.linalg import eigvalsh, sqrtm, solve
            a, b = np.reshape(data, (2, 5, 5))
            result = [[np.linalg.norm(np.log(eigvalsh(a, b)))], (a @ sqrtm(solve(a, b))).real.ravel()]
            """, pair);
        var space = new TangentSpace(pair[0]);
        double[] vector = new double[space.Dimensions];

        space.Project(pair[1], vector);

        Assert.Equal(expected[0][0], space.Distance(pair[1]), 1e-9);
        Assert.Equal(expected[0][0], TensorPrimitives.Norm<double>(vector), 1e-9);
        Samples.AssertClose(expected[1], TangentSpace.Mean(pair), 1e-5);
    }
}
