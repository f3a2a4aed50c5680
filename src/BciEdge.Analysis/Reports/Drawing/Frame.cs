namespace BciEdge.Analysis.Reports.Drawing;

/// <summary>The rectangle of a picture in which data is drawn, and the axes around it.</summary>
internal sealed record Frame(Svg Svg, Scale Across, Scale Up)
{
    public double Left { get; init; } = 62;

    public double Top { get; init; } = 12;

    public double Right { get; init; } = Svg.Width - 16;

    public double Bottom { get; init; } = Svg.Height - 44;

    public double X(double value) => double.Lerp(Left, Right, Across.Share(value));

    public double Y(double value) => double.Lerp(Bottom, Top, Up.Share(value));

    public void DrawXAxis(string label, bool wholeNumbers = false)
    {
        Svg.Line(Left, Bottom, Right, Bottom, "axis");
        foreach (double tick in Across.Ticks().Where(tick => !wholeNumbers || Math.Abs(tick - Math.Round(tick)) < 1e-9))
        {
            Svg.Line(X(tick), Bottom, X(tick), Bottom + 4, "axis");
            Svg.Text(X(tick), Bottom + 17, Scale.Label(tick), "middle");
        }

        Svg.Text((Left + Right) / 2, Bottom + 37, label, "middle label");
    }

    public void DrawYAxis(string label)
    {
        foreach (double tick in Up.Ticks())
        {
            Svg.Line(Left - 4, Y(tick), Right, Y(tick), "grid");
            Svg.Text(Left - 7, Y(tick) + 4, Scale.Label(tick), "end");
        }

        Svg.Text(13, (Top + Bottom) / 2, label, "middle label", degrees: -90);
    }
}
