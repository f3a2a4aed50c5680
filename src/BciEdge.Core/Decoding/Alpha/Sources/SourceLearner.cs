using System.Numerics.Tensors;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>
/// Finds where and when alpha shifts, by turns: the scalp fields given the shift in each cell, then the shift given the fields.
/// One field serves all bands and neighbouring periods, so few trials go a long way.
/// </summary>
internal sealed class SourceLearner
{
    private const int Turns = 2;

    /// <summary>The log odds that a class called left or right is that side, and that alpha rises there.</summary>
    private const double NamedSideLogOdds = 6;

    /// <summary>A field is fitted only to shifts of the expected sign; the rest keep this share of their prior mean.</summary>
    private const double LeastShiftShare = 0.05;

    private readonly SpectrumLayout layout;
    private readonly ShiftPrior shiftPrior;
    private readonly string[] names;
    private readonly double firstIsLeftLogOdds;

    public SourceLearner(DecodingTask task, SpectrumLayout layout, IReadOnlyList<string> channelNames)
    {
        this.layout = layout;
        names = [.. layout.Channels.Select(channel => channelNames[channel])];
        shiftPrior = ShiftPrior.Of(layout);
        firstIsLeftLogOdds = NamedSideLogOdds * Math.Sign(Side(task.Classes[1].Name) - Side(task.Classes[0].Name));
    }

    /// <summary>Needs at least two trials of each of the first two classes.</summary>
    public SourceModel Fit(IReadOnlyList<SpectrumTrial> trials)
    {
        BandCovariances covariances = BandCovariances.Of(layout, trials);
        (FieldPrior left, FieldPrior right) = (FieldPrior.Of(names, -1, covariances.Overall), FieldPrior.Of(names, +1, covariances.Overall));
        double[][] first = [.. trials.Where(trial => trial.Class == 0).Select(trial => trial.Spectrum)];
        double[][] second = [.. trials.Where(trial => trial.Class == 1).Select(trial => trial.Spectrum)];
        (SourceModel straight, double straightEvidence) = Fit(covariances, first, second, left, right);
        (SourceModel crossed, double crossedEvidence) = Fit(covariances, first, second, right, left);
        SourceModel model = straightEvidence + firstIsLeftLogOdds >= crossedEvidence ? straight : crossed;

        var spread = ClassSpread.Of([.. first.Select(spectrum => model.Lean(spectrum))], [.. second.Select(spectrum => model.Lean(spectrum))]);
        return model with { Midpoint = spread.Midpoint, Deviation = spread.Deviation };
    }

    private static int Side(string name) =>
        (name.Contains("right", StringComparison.OrdinalIgnoreCase) ? 1 : 0) - (name.Contains("left", StringComparison.OrdinalIgnoreCase) ? 1 : 0);

    private (SourceModel Model, double Evidence) Fit(
        BandCovariances covariances, double[][] first, double[][] second, FieldPrior risingPrior, FieldPrior fallingPrior)
    {
        double worth = ShiftEstimate.Worth(first.Length, second.Length);
        double[] shift = [.. shiftPrior.Mean];
        double[] least = [.. shiftPrior.Mean.Select(mean => LeastShiftShare * mean)];
        SourceModel? model = null;
        for (int turn = 1; ; turn++)
        {
            model = new SourceModel(
                layout,
                Source.Fit(layout, covariances, risingPrior, model?.Rising, shift, worth),
                Source.Fit(layout, covariances, fallingPrior, model?.Falling, shift, -worth),
                Weights: []);
            ShiftEstimate estimate = ShiftEstimate.Fit(shiftPrior, Balances(model, first), Balances(model, second));
            if (turn == Turns)
            {
                return (model with { Weights = estimate.Weights }, estimate.Evidence - model.Rising.Surprise - model.Falling.Surprise);
            }

            TensorPrimitives.Max<double>(estimate.Shift, least, shift);
        }
    }

    private double[][] Balances(SourceModel model, double[][] spectra) => Array.ConvertAll(spectra, spectrum =>
    {
        double[] cells = new double[layout.Cells];
        model.Balance(spectrum, cells);
        return cells;
    });
}
