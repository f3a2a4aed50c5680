namespace BciEdge.Analysis.Reports;

/// <summary>An analysis, ready to be written as a page, a spreadsheet or JSON. All its text is plain text, never markup.</summary>
/// <param name="Basis">What the figures rest on: which recordings or which simulation, and how they were held out.</param>
public sealed record Report(string Title, string Basis, IReadOnlyList<ReportPart> Parts)
{
    public bool IsSimulated { get; init; }

    /// <summary>The numbers behind every table and plot, in the order of the page.</summary>
    public IEnumerable<Table> Tables => Parts.SelectMany(part => part switch
    {
        Figure figure => [figure.ToTable()],
        Gallery gallery => gallery.Figures.Select(figure => figure.ToTable() with { Title = $"{gallery.Title}: {figure.Title}" }),
        _ => [],
    });
}

public abstract record ReportPart;

public sealed record Heading(string Text) : ReportPart;

public sealed record Paragraph(string Text) : ReportPart;

/// <summary>A part that shows numbers. One that is not finite is drawn as a gap and exported as missing.</summary>
public abstract record Figure(string Title) : ReportPart
{
    public string? Caption { get; init; }

    public abstract Table ToTable();
}

/// <summary>Small figures side by side.</summary>
internal sealed record Gallery(string Title, IReadOnlyList<Figure> Figures) : ReportPart
{
    public string? Caption { get; init; }
}
