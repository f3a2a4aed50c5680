namespace BciEdge.Analysis.Reports.Drawing;

internal static class LinePlotDrawing
{
    public static Svg Draw(LinePlot plot, bool small)
    {
        var svg = new Svg(plot.Title, small ? 440 : 880, small ? 270 : 340);
        double[] xs = [.. plot.Series.SelectMany(series => series.X)];
        var frame = new Frame(svg, Scale.Holding(xs), Scale.Holding(Heights(plot)).ToTicks());
        frame.DrawYAxis(plot.YLabel);
        frame.DrawXAxis(plot.XLabel, wholeNumbers: xs.All(double.IsInteger) && xs.Distinct().Count() > 2);
        for (int index = 0; index < plot.Series.Count; index++)
        {
            Draw(frame, plot.Series[index], Palette.Series(index));
        }

        foreach (Level level in plot.Levels.Where(level => double.IsFinite(level.Value)))
        {
            svg.Line(frame.Left, frame.Y(level.Value), frame.Right, frame.Y(level.Value), "axis dashed");
            svg.Text(frame.Right - 4, frame.Y(level.Value) - 4, level.Name, "end halo");
        }

        return svg;
    }

    private static IEnumerable<double> Heights(LinePlot plot) =>
    [
        .. plot.Series.SelectMany(series => series.Y.SelectMany((y, i) => (double[])[y - Error(series, i), y + Error(series, i)])),
        .. plot.Levels.Select(level => level.Value),
        .. plot.YRange is var (low, high) ? (double[])[low, high] : [],
    ];

    private static double Error(Series series, int index) => series.Errors?[index] is double error && double.IsFinite(error) ? error : 0;

    private static void Draw(Frame frame, Series series, string colour)
    {
        foreach (int[] stretch in UnbrokenStretches(series))
        {
            if (series.Errors is not null)
            {
                IEnumerable<string> rim = stretch.Select(i => At(i, +1)).Concat(Enumerable.Reverse(stretch).Select(i => At(i, -1)));
                frame.Svg.Path($"M{string.Join('L', rim)}z", "band", fill: colour);
            }

            if (series.Style != SeriesStyle.Points)
            {
                string kind = series.Style == SeriesStyle.Dashed ? "line dashed" : "line";
                frame.Svg.Path($"M{string.Join('L', stretch.Select(i => At(i, 0)))}", kind, colour);
            }

            if (series.Style is SeriesStyle.Points or SeriesStyle.LineAndPoints || stretch.Length == 1)
            {
                Array.ForEach(stretch, i => frame.Svg.Circle(frame.X(series.X[i]), frame.Y(series.Y[i]), 3, "point", colour));
            }
        }

        string At(int i, int side) => Svg.Point(frame.X(series.X[i]), frame.Y(series.Y[i] + (side * Error(series, i))));
    }

    private static IEnumerable<int[]> UnbrokenStretches(Series series) =>
        Enumerable.Range(0, series.X.Count)
            .Where(index => double.IsFinite(series.X[index]) && double.IsFinite(series.Y[index]))
            .Select((index, kept) => (Index: index, GapsBefore: index - kept))
            .GroupBy(point => point.GapsBefore, point => point.Index)
            .Select(stretch => stretch.ToArray());
}
