using System.Text.Json;
using System.Xml.Linq;
using BciEdge.Analysis.Reports;
using BciEdge.Analysis.Reports.Writers;

namespace BciEdge.Analysis.Tests.Reports;

public sealed class ReportWriterTests
{
    private const string Awkward = "=1+1,\"<script>é</script>\n&";

    [Fact]
    public void Text_stays_text_everywhere_on_the_page()
    {
        XElement page = Body(Everything(Awkward, 1.5));

        Assert.Empty(page.Descendants("script"));
        Assert.Equal(Awkward, page.Element("h1")!.Value);
        Assert.Contains(page.Descendants("text"), text => text.Value == Awkward);
        Assert.StartsWith("Simulated.", page.Element("p")!.Value);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(0)]
    [InlineData(-1e-12)]
    public void Missing_and_constant_values_still_give_sound_pictures(double value)
    {
        XElement[] pictures = [.. Body(Everything("x", value)).Descendants("svg")];

        Assert.Equal(4, pictures.Length);
        Assert.All(pictures, picture => Assert.DoesNotMatch("NaN|Infinity", picture.ToString()));
    }

    [Fact]
    public void A_scalp_map_puts_the_right_hemisphere_on_the_right_and_the_nose_up()
    {
        XElement page = Body(new Report("", "", [new ScalpMap("", "", ["Cz", "T4", "Fz"], [0, 1, 2])]));

        (double X, double Y)[] dots =
            [.. page.Descendants("circle").Where(dot => (string?)dot.Attribute("class") == "ink").Select(dot => ((double)dot.Attribute("cx")!, (double)dot.Attribute("cy")!))];
        Assert.True(dots[1].X > dots[0].X && dots[2].Y < dots[0].Y);
    }

    [Fact]
    public void CSV_and_JSON_hold_the_same_numbers_and_no_cell_is_a_formula()
    {
        Report report = Everything(Awkward, -1.0 / 3);
        using var csv = new StringWriter();
        using var json = new MemoryStream();
        CsvReport.Write(report, csv);
        JsonReport.Write(report, json);

        string[][] lines = Oracle.Ask<string[][]>("import csv, io\nresult = list(csv.reader(io.StringIO(data, newline='')))", csv.ToString());

        JsonElement[] cells =
        [
            .. JsonDocument.Parse(json.ToArray()).RootElement.GetProperty("tables").EnumerateArray()
                .SelectMany(table => table.GetProperty("rows").EnumerateArray())
                .SelectMany(row => row.EnumerateArray()),
        ];
        Assert.All(lines, line => Assert.Equal(4, line.Length));
        Assert.DoesNotContain(lines.SelectMany(line => line), field => field.StartsWith('='));
        Assert.Equal(cells.Select(cell => cell.ToString()), lines.Skip(4).Select(line => line[3].TrimStart('\'')));
        Assert.Contains(cells, cell => cell.ValueKind == JsonValueKind.Number && cell.GetDouble() == -1.0 / 3);
    }

    private static Report Everything(string text, double value) => new(
        text,
        text,
        [
            new Heading(text),
            new Paragraph(text),
            new Table(text, [text, "n", "missing"], [[text, value, double.NaN]]) { Caption = text },
            new LinePlot(text, text, text, [new(text, [1, 2], [value, value]) { Errors = [0, value] }, new(text, [], [])]) { Levels = [new(text, value)] },
            new BarChart(text, text, [text], [new Bars(text, [value]) { Errors = [value] }]),
            new Gallery(
                text,
                [
                    new HeatMap(text, text, text, [0, 1], [0], [[value, value]]) { ValueLabel = text, Outlined = [[true, false]] },
                    new ScalpMap(text, text, ["Cz", text], [value, value]) { Vector = (value, value) },
                ]),
        ])
    {
        IsSimulated = true,
    };

    private static XElement Body(Report report)
    {
        using var page = new StringWriter();
        HtmlReport.Write(report, page);
        string html = page.ToString();
        return XElement.Parse(html[html.IndexOf("<main>", StringComparison.Ordinal)..html.IndexOf("</body>", StringComparison.Ordinal)]);
    }
}
