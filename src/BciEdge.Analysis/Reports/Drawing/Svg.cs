using System.Globalization;
using System.Net;
using System.Text;

namespace BciEdge.Analysis.Reports.Drawing;

/// <summary>Builds one inline SVG picture. Text is escaped here; classes and colours come only from this folder.</summary>
internal sealed class Svg(string title, double width, double height)
{
    private readonly StringBuilder _body = new();

    public double Width => width;

    public double Height => height;

    public static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    public static string Point(double x, double y) => $"{Number(x)} {Number(y)}";

    public static string Box(double x, double y, double across, double down) =>
        $"M{Point(x, y)}h{Number(across)}v{Number(down)}h{Number(-across)}z";

    public void Path(string data, string kind, string? stroke = null, string? fill = null) =>
        Add($"<path class=\"{kind}\" d=\"{data}\"{Paint("stroke", stroke)}{Paint("fill", fill)}/>");

    public void Line(double x1, double y1, double x2, double y2, string kind, string? stroke = null) =>
        Path($"M{Point(x1, y1)}L{Point(x2, y2)}", kind, stroke);

    public void Circle(double x, double y, double radius, string kind, string? fill = null) =>
        Add($"<circle class=\"{kind}\" cx=\"{Number(x)}\" cy=\"{Number(y)}\" r=\"{Number(radius)}\"{Paint("fill", fill)}/>");

    public void Text(double x, double y, string text, string kind, int degrees = 0) =>
        Add($"<text class=\"{kind}\" transform=\"translate({Point(x, y)}){(degrees == 0 ? "" : $" rotate({degrees})")}\">"
            + $"{WebUtility.HtmlEncode(text)}</text>");

    public override string ToString() =>
        $"<svg role=\"img\" aria-label=\"{WebUtility.HtmlEncode(title)}\" viewBox=\"0 0 {Point(width, height)}\" "
        + $"width=\"{Number(width)}\">{_body}</svg>";

    private static string Paint(string attribute, string? colour) => colour is null ? "" : $" {attribute}=\"{colour}\"";

    private void Add(string element) => _body.Append(element);
}
