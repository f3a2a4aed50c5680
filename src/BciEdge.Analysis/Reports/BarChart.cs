namespace BciEdge.Analysis.Reports;

/// <param name="Values">One per category.</param>
public sealed record Bars(string Name, IReadOnlyList<double> Values)
{
    public IReadOnlyList<double>? Errors { get; init; }
}

public sealed record BarChart(string Title, string YLabel, IReadOnlyList<string> Categories, IReadOnlyList<Bars> Series) : Figure(Title)
{
    /// <summary>The value from which bars rise or fall, such as 0.5 for an AUC.</summary>
    public double Baseline { get; init; }

    public override Table ToTable() => new(Title, ["Category", "Series", YLabel, "Standard error"],
    [
        .. Categories.SelectMany((category, index) =>
            Series.Select(bars => (Cell[])[category, bars.Name, bars.Values[index], bars.Errors?[index]])),
    ]);
}
