namespace BciEdge.Analysis.Reports;

public enum SeriesStyle
{
    Line,
    Dashed,
    Points,
    LineAndPoints,
}

public sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>Standard errors, drawn as a band around the line.</summary>
    public IReadOnlyList<double>? Errors { get; init; }

    public SeriesStyle Style { get; init; }
}

/// <summary>A labelled horizontal line, such as chance.</summary>
public sealed record Level(string Name, double Value);

public sealed record LinePlot(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series) : Figure(Title)
{
    /// <summary>The least that the vertical axis shows; it grows to hold the data.</summary>
    public (double Low, double High)? YRange { get; init; }

    public IReadOnlyList<Level> Levels { get; init; } = [];

    public override Table ToTable()
    {
        int columns = Series.Any(series => series.Errors is not null) ? 4 : 3;
        return new Table(Title, ((string[])["Series", XLabel, YLabel, "Standard error"])[..columns], [.. Series.SelectMany(Rows)]);

        IEnumerable<Cell[]> Rows(Series series) =>
            series.X.Select((x, index) => ((Cell[])[series.Name, x, series.Y[index], series.Errors?[index]])[..columns]);
    }
}
