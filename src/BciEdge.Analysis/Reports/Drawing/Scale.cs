using System.Globalization;

namespace BciEdge.Analysis.Reports.Drawing;

/// <summary>A range of values along an axis, with ticks at round numbers.</summary>
internal readonly record struct Scale(double Low, double High)
{
    private double Step
    {
        get
        {
            double rough = (High - Low) / 6;
            double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
            return decade * (rough / decade) switch { < 1.5 => 1, < 3 => 2, < 7 => 5, _ => 10 };
        }
    }

    /// <summary>The range of the finite values, widened where it would be empty.</summary>
    public static Scale Holding(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        (double low, double high) = (finite.Min(), finite.Max());
        double margin = low == 0 ? 1 : Math.Abs(low) / 10;
        return high - low > 1e-9 * Math.Abs(low) ? new Scale(low, high) : new Scale(low - margin, high + margin);
    }

    public static string Label(double value) => (value + 0.0).ToString("G4", CultureInfo.InvariantCulture).Replace('-', '−');

    public Scale ToTicks() => new(Math.Floor((Low / Step) + 1e-9) * Step, Math.Ceiling((High / Step) - 1e-9) * Step);

    public double Share(double value) => (value - Low) / (High - Low);

    public IEnumerable<double> Ticks()
    {
        double step = Step;
        for (double count = Math.Ceiling((Low / step) - 1e-9); count <= (High / step) + 1e-9; count++)
        {
            yield return count * step;
        }
    }
}
