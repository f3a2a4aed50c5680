using BciEdge.Core.Learning;

namespace BciEdge.Core.Tests.Learning;

public class ClassifierTests
{
    [Fact]
    public void Shrinkage_LDA_matches_the_Gaussian_likelihoods_under_scikit_learns_covariance()
    {
        (double[][] rows, int[] labels) = Samples.Classes(150, 13, 3, seed: 1);
        double[][] expected = Oracle.Ask<double[][]>("""
            from scipy.stats import multivariate_normal
            from sklearn.discriminant_analysis import _cov
            x, y = np.array(data['rows']), np.array(data['labels'])
            means = np.array([x[y == k].mean(0) for k in range(3)])
            logs = np.array([multivariate_normal(mean, _cov(x - means[y], 'auto')).logpdf(x) for mean in means])
            result = logs[1:] - logs[0]
            """, new { rows, labels });

        ShrinkageLda lda = ShrinkageLda.Fit(rows, labels, 3);

        Samples.AssertClose(expected[0], rows.Select(row => lda.Classes[1].Minus(lda.Classes[0]).At(row)), 1e-8);
        Samples.AssertClose(expected[1], rows.Select(row => lda.Classes[2].Minus(lda.Classes[0]).At(row)), 1e-8);
    }

    [Fact]
    public void Logistic_regression_matches_scikit_learn()
    {
        (double[][] rows, int[] labels) = Samples.Classes(120, 9, 2, seed: 2);
        double[] expected = Oracle.Ask<double[]>("""
            from sklearn.linear_model import LogisticRegression
            model = LogisticRegression(C=0.5, class_weight='balanced', solver='newton-cg', tol=1e-9).fit(data['rows'], data['labels'])
            result = model.decision_function(data['rows'])
            """, new { rows, labels });

        LinearFunction model = LogisticRegression.Fit(rows, [.. labels.Select(label => label == 1)], penalty: 2);

        Samples.AssertClose(expected, rows.Select(row => model.At(row)), 1e-3);
    }

    [Fact]
    public void The_soft_margin_SVM_matches_scikit_learn_at_small_and_large_costs()
    {
        (double[][] rows, int[] labels) = Samples.Classes(120, 9, 2, seed: 3);
        double[] costs = [0.01, 1];
        double[][] expected = Oracle.Ask<double[][]>("""
            from sklearn.svm import SVC
            models = [SVC(C=c, kernel='linear', class_weight='balanced', tol=1e-7).fit(data['rows'], data['labels']) for c in data['costs']]
            result = [model.decision_function(data['rows']) for model in models]
            """, new { rows, labels, costs });

        foreach ((double cost, double[] margins) in costs.Zip(expected))
        {
            LinearFunction svm = LinearSvm.Fit(rows, [.. labels.Select(label => label == 1)], cost, tolerance: 1e-6, mostPasses: 100_000);
            Samples.AssertClose(margins, rows.Select(row => svm.At(row)), 1e-3);
        }
    }

    [Fact]
    public void A_direction_without_variance_gets_no_weight() =>
        Assert.Equal([0.5, 0, 2], new Cholesky([4, 0, 0, 0, 0, 0, 0, 0, 1]).Solve([2, 7, 2]));
}
