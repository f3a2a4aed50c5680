using BciEdge.Analysis.Reports;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Signal;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>The grand average over the scalp and its tests: the paper's Figure 3 and Table 2.</summary>
internal static class TopographyParts
{
    /// <summary>From the parietal row backwards.</summary>
    private const double FrontOfTestedSites = -0.5;

    public static IEnumerable<ReportPart> Of(AlphaPerson[] people, DecodingTask task)
    {
        ILookup<string, double[]> sites = people.SelectMany(person => person.Topography).ToLookup(site => site.Key, site => site.Value);
        string[] names = [.. sites.Select(site => site.Key)];
        string[] spans = [.. AlphaTopography.Windows(task.Window).Select(window => $"{Seconds(window):0.##} to {Seconds(window + 1):0.##} s")];
        double[][] means = [.. spans.Select((_, window) => sites.Select(site => site.Average(values => values[window])).ToArray())];
        double limit = means.SelectMany(map => map).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        yield return new Gallery(
            $"Alpha envelope, {task.Classes[1].Name} less {task.Classes[0].Name}",
            [.. spans.Select((span, window) => new ScalpMap(span, "% of the mean envelope", names, means[window]) { Limit = limit })])
        {
            Caption = "8-14 Hz after the Laplacian, averaged over people. Attention raises alpha on its own side of the head. "
                + "The window before the cue shows the size of chance differences.",
        };

        Cell[][] rows =
        [
            .. sites.Where(site => site.Count() > 1 && Electrodes.TryLocate(site.Key, out var place) && place.Y < FrontOfTestedSites)
                .Select(site => (Cell[])[site.Key, .. spans.Select((_, window) => PairedP([.. site.Select(values => values[window])]))]),
        ];
        if (rows.Length > 0)
        {
            yield return new Table("p-values of the difference", ["Channel", .. spans], rows)
            {
                Caption = "Paired t-tests across people, two-sided and not corrected for their number.",
            };
        }

        double Seconds(int window) => task.Window.FromSeconds + (window * ToninModel.WindowSeconds);
    }

    /// <summary>Student's two-sided test that the differences average zero.</summary>
    internal static double PairedP(double[] differences)
    {
        double freedom = differences.Length - 1;
        double t = differences.Mean() / (differences.StandardDeviation() / Math.Sqrt(differences.Length));
        return double.IsNaN(t) ? double.NaN : SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t)));
    }
}
