namespace BciEdge.Analysis.Reports.Drawing;

internal static class BarChartDrawing
{
    private const double FilledShare = 0.78;
    private const double CharacterWidth = 6.5;
    private const int LongestLabel = 22;

    public static Svg Draw(BarChart chart, bool small)
    {
        double width = small ? 440 : 880;
        string[] labels = [.. chart.Categories.Select(name => name.Length > LongestLabel ? $"…{name[^(LongestLabel - 1)..]}" : name)];
        double labelWidth = labels.Select(label => label.Length).DefaultIfEmpty().Max() * CharacterWidth;
        bool slanted = labelWidth * labels.Length > width - 90;
        double plotHeight = small ? 230 : 300;
        var svg = new Svg(chart.Title, width, plotHeight + 26 + (slanted ? labelWidth * 0.7 : 0));
        IEnumerable<double> ends = chart.Series.SelectMany(bars =>
            bars.Values.SelectMany((value, i) => (double[])[value, value - (bars.Errors?[i] ?? 0), value + (bars.Errors?[i] ?? 0)]));
        var frame = new Frame(svg, new Scale(0, Math.Max(1, labels.Length)), Scale.Holding(ends.Append(chart.Baseline)).ToTicks())
        {
            Bottom = plotHeight,
        };
        frame.DrawYAxis(chart.YLabel);
        for (int category = 0; category < labels.Length; category++)
        {
            svg.Text(frame.X(category + 0.5), frame.Bottom + 17, labels[category], slanted ? "end" : "middle", slanted ? -40 : 0);
            for (int series = 0; series < chart.Series.Count; series++)
            {
                DrawBar(frame, chart, category, series);
            }
        }

        svg.Line(frame.Left, frame.Y(chart.Baseline), frame.Right, frame.Y(chart.Baseline), "axis");
        return svg;
    }

    private static void DrawBar(Frame frame, BarChart chart, int category, int series)
    {
        double value = chart.Series[series].Values[category];
        if (!double.IsFinite(value))
        {
            return;
        }

        double slot = FilledShare / chart.Series.Count;
        double middle = frame.X(category + ((1 - FilledShare) / 2) + ((series + 0.5) * slot));
        double width = 0.9 * (frame.X(slot) - frame.X(0));
        string bar = Svg.Box(middle - (width / 2), frame.Y(value), width, frame.Y(chart.Baseline) - frame.Y(value));
        frame.Svg.Path(bar, "bar", fill: Palette.Series(series));
        if (chart.Series[series].Errors?[category] is double error && double.IsFinite(error))
        {
            frame.Svg.Line(middle, frame.Y(value - error), middle, frame.Y(value + error), "outline");
        }
    }
}
