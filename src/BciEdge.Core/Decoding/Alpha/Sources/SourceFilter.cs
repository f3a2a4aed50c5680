using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>
/// Minimum-variance beamformers (Van Veen et al. 1997) for one source: one scalp field, and in each band the filter that passes it with
/// the least background. Each filter's mean output power is 1.
/// </summary>
/// <param name="Moment">The field times itself.</param>
/// <param name="Surprise">Minus the log prior of the field, up to a constant.</param>
internal sealed record SourceFilter(double[][] Filters, double[] Moment, double Surprise)
{
    /// <summary>Frames and bands overlap, so a cell holds only this share of the information of an independent one.</summary>
    private const double IndependentShare = 0.4;

    /// <summary>Power enters as log(knee + power): nearly linear, as is best for weak changes, but without trusting a burst.</summary>
    private const double Knee = 2;

    /// <summary>The most probable field, given how the source's power differs between the classes in each cell.</summary>
    /// <param name="lastMoment">The previous estimate, or the prior's moment, from which each band's gain is taken.</param>
    /// <param name="weight">The trials that the contrast is worth; negative for the source that is weaker in the first class.</param>
    public static SourceFilter Fit(BandCovariances covariances, FieldPrior prior, double[] lastMoment, double[] shift, double weight)
    {
        int periods = shift.Length / SpectrumLayout.Bands;
        double[] gain = new double[lastMoment.Length];
        double[] cost = new double[lastMoment.Length];
        for (int band = 0; band < SpectrumLayout.Bands; band++)
        {
            double[] precision = covariances.Precisions[band];
            double strength = TensorPrimitives.Dot<double>(precision, lastMoment);
            double[] contrast = new double[lastMoment.Length];
            for (int cell = band * periods; cell < (band + 1) * periods; cell++)
            {
                Dense.AddScaled(contrast, covariances.Contrasts[cell], shift[cell]);
            }

            double share = TensorPrimitives.SumOfSquares<double>(shift.AsSpan(band * periods, periods)) / TensorPrimitives.SumOfSquares<double>(shift);
            Dense.AddScaled(gain, SmallMatrix.Sandwich(precision, contrast), weight * IndependentShare / strength);
            Dense.AddScaled(cost, precision, share / strength);
        }

        double penalty = TensorPrimitives.Dot<double>(cost, prior.Moment) / 2;
        Dense.AddScaled(gain, prior.Precision, -penalty);
        double[] field = SmallMatrix.BestDirection(gain, cost);
        return new SourceFilter(
            [.. covariances.Precisions.Select(precision => Beamformer(precision, field))],
            [.. field.SelectMany(row => field.Select(column => row * column))],
            penalty * SmallMatrix.Quadratic(prior.Precision, field));
    }

    /// <summary>Adds the source's compressed power in each cell, times <paramref name="sign"/> and halved, without allocating.</summary>
    public void AddPower(SpectrumLayout layout, ReadOnlySpan<double> spectrum, double sign, Span<double> cells)
    {
        Span<double> parts = stackalloc double[2 * layout.Frames];
        for (int band = 0; band < SpectrumLayout.Bands; band++)
        {
            Dense.Multiply(spectrum.Slice(band * layout.BandLength, layout.BandLength), Filters[band], parts);
            for (int period = 0; period < layout.Periods; period++)
            {
                (int first, int end) = (layout.FirstFrame(period), layout.FirstFrame(period + 1));
                double power = TensorPrimitives.SumOfSquares<double>(parts[(2 * first)..(2 * end)]) / (end - first);
                cells[(band * layout.Periods) + period] += sign / 2 * (1 + Knee) * Math.Log(Knee + power);
            }
        }
    }

    private static double[] Beamformer(double[] precision, double[] field)
    {
        double[] filter = SmallMatrix.Times(precision, field);
        TensorPrimitives.Divide<double>(filter, Math.Sqrt(TensorPrimitives.Dot<double>(filter, field)), filter);
        return filter;
    }
}
