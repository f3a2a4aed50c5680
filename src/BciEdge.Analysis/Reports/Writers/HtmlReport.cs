using System.Diagnostics;
using System.Net;
using BciEdge.Analysis.Reports.Drawing;

namespace BciEdge.Analysis.Reports.Writers;

/// <summary>Writes a report as one page that runs no script and fetches nothing.</summary>
public static class HtmlReport
{
    public static void Write(Report report, TextWriter page)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        string basis = report.IsSimulated ? "<p class=\"basis simulated\"><strong>Simulated.</strong> " : "<p class=\"basis\">";
        page.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(report.Title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <main>
            <h1>{Escape(report.Title)}</h1>
            {basis}{Escape(report.Basis)}</p>
            """);
        foreach (ReportPart part in report.Parts)
        {
            page.WriteLine(Markup(part, small: false));
        }

        page.WriteLine("</main>\n</body>\n</html>");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Markup(ReportPart part, bool small) => part switch
    {
        Heading heading => $"<h2>{Escape(heading.Text)}</h2>",
        Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
        Gallery gallery => Framed(
            gallery.Title,
            $"<div class=\"gallery\">{string.Join('\n', gallery.Figures.Select(figure => Markup(figure, small: true)))}</div>",
            gallery.Caption),
        Figure figure => Framed(figure.Title, Content(figure, small), figure.Caption),
        _ => throw new UnreachableException(),
    };

    private static string Framed(string title, string content, string? caption) =>
        $"<figure><figcaption>{Escape(title)}</figcaption>\n{content}"
        + (caption is null ? "</figure>" : $"\n<p class=\"note\">{Escape(caption)}</p></figure>");

    private static string Content(Figure figure, bool small) => figure switch
    {
        LinePlot plot => Legend([.. plot.Series.Select(one => (one.Name, one.Style == SeriesStyle.Dashed))]) + LinePlotDrawing.Draw(plot, small),
        BarChart chart => Legend([.. chart.Series.Select(bars => (bars.Name, false))]) + BarChartDrawing.Draw(chart, small),
        HeatMap map => HeatMapDrawing.Draw(map, small).ToString(),
        ScalpMap map => ScalpMapDrawing.Draw(map, small).ToString(),
        _ => Grid(figure.ToTable()),
    };

    private static string Legend((string Name, bool Dashed)[] entries)
    {
        IEnumerable<string> keys = entries.Select((entry, index) =>
            $"<span><i{(entry.Dashed ? " class=\"dashed\"" : "")} style=\"color:{Palette.Series(index)}\"></i>{Escape(entry.Name)}</span>");
        return entries.Length > 1 ? $"<p class=\"legend\">{string.Concat(keys)}</p>" : "";
    }

    private static string Grid(Table table)
    {
        bool[] numeric = [.. table.Columns.Select((_, column) => table.IsNumeric(column))];
        IEnumerable<string> rows = table.Rows.Select(row => Row("td", row.Select(cell => cell.ToString())));
        return $"<div class=\"scroll\"><table><thead>{Row("th", table.Columns)}</thead><tbody>{string.Concat(rows)}</tbody></table></div>";

        string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((text, i) => $"<{tag}{(numeric[i] ? " class=\"number\"" : "")}>{Escape(text)}</{tag}>"))}</tr>\n";
    }
}
