using System.Numerics.Tensors;
using BciEdge.Core.Learning;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>
/// A source's field on the scalp, as the minimum-variance beamformer (Van Veen et al. 1997) that passes it with the least background in
/// each band. Each filter's mean output power is 1.
/// </summary>
/// <param name="Strengths">The field's squared size in each band, measured against the background.</param>
/// <param name="Surprise">Minus the log prior of the field, up to a constant.</param>
internal sealed record ScalpField(double[][] Filters, double[] Strengths, double Surprise)
{
    /// <summary>Frames and bands overlap, so a cell holds only this share of the information of an independent one.</summary>
    private const double IndependentShare = 0.6;

    /// <summary>The most probable field, given how much its power differs between the classes in each cell.</summary>
    /// <param name="lastStrengths">Those of the previous estimate. Holding them fixed makes this an eigenproblem.</param>
    /// <param name="relevance">How much each period says about this field.</param>
    /// <param name="worth">The trials that the contrast is worth; negative for the source that is weaker in the first class.</param>
    public static ScalpField Fit(
        BandCovariances covariances, FieldPrior prior, double[] lastStrengths, double[] shift, double[] relevance, double worth)
    {
        double[] gain = new double[prior.Moment.Length];
        double[] cost = new double[prior.Moment.Length];
        double total = 0;
        for (int band = 0, cell = 0; band < SpectrumLayout.Bands; band++)
        {
            double share = 0;
            for (int period = 0; period < relevance.Length; period++, cell++)
            {
                double weight = shift[cell] * relevance[period];
                Dense.AddScaled(gain, covariances.Contrasts[cell], weight * worth * IndependentShare / lastStrengths[band]);
                share += weight * shift[cell];
            }

            Dense.AddScaled(cost, covariances.Precisions[band], share / lastStrengths[band]);
            total += share;
        }

        TensorPrimitives.Divide<double>(cost, total, cost);
        double penalty = TensorPrimitives.Dot<double>(cost, prior.Moment) / 2;
        Dense.AddScaled(gain, prior.Precision, -penalty);
        double[] field = BestDirection(gain, cost);
        double[][] filters = [.. covariances.Precisions.Select(precision => Dense.Product(precision, field))];
        double[] strengths = [.. filters.Select(filter => TensorPrimitives.Dot<double>(filter, field))];
        for (int band = 0; band < filters.Length; band++)
        {
            TensorPrimitives.Divide<double>(filters[band], Math.Sqrt(strengths[band]), filters[band]);
        }

        return new ScalpField(filters, strengths, penalty * TensorPrimitives.Dot<double>(field, Dense.Product(prior.Precision, field)));
    }

    /// <summary>
    /// The vector v with the largest vᵀ·gain·v among those with vᵀ·cost·v = 1. With cost = L·Lᵀ it is L⁻ᵀu, for the leading
    /// eigenvector u of L⁻¹·gain·L⁻ᵀ (Golub and Van Loan, 8.7). Both matrices are channels by channels.
    /// </summary>
    private static double[] BestDirection(double[] gain, double[] cost)
    {
        int size = Dense.Side(cost);
        Matrix<double> whitener = new DenseMatrix(size, size, cost).Cholesky().Factor.Inverse();
        Matrix<double> whitened = (whitener * new DenseMatrix(size, size, gain)).TransposeAndMultiply(whitener);
        var leading = new DenseVector(SymmetricEigen.Of(whitened.ToRowMajorArray()).Vector(0).ToArray());
        return whitener.TransposeThisAndMultiply(leading).AsArray();
    }
}
