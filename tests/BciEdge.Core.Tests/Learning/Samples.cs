using BciEdge.Core.Numerics;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Tests.Learning;

internal static class Samples
{
    /// <summary>Correlated features of unequal scale, whose means move with the class. Class 0 is the rarest.</summary>
    public static (double[][] Rows, int[] Labels) Classes(int count, int features, int classes, int seed)
    {
        Random random = Seeds.Generator(seed);
        int[] labels = [.. Enumerable.Range(0, count).Select(index => Math.Min(index % (classes + 1), classes - 1))];
        return (Array.ConvertAll(labels, Row), labels);

        double[] Row(int label)
        {
            double shared = Normal.Sample(random, 0, 1);
            return [.. Enumerable.Range(0, features)
                .Select(index => (1 + (index % 3)) * Normal.Sample(random, shared + Math.Sin(label * index), 1))];
        }
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}
