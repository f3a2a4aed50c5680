using System.Text;

namespace BciEdge.Analysis.Reports.Drawing;

internal static class Raster
{
    /// <summary>Fills a grid from its top left corner, as one shape per colour. A null colour leaves the cell empty.</summary>
    public static void Draw(Svg svg, (double X, double Y) corner, (double X, double Y) cell, (int X, int Y) count, Func<int, int, string?> colourAt)
    {
        var shapes = new OrderedDictionary<string, StringBuilder>();
        for (int row = 0; row < count.Y; row++)
        {
            string?[] colours = [.. Enumerable.Range(0, count.X).Select(column => colourAt(column, row))];
            for (int first = 0, end; first < count.X; first = end)
            {
                end = first + colours.Skip(first).TakeWhile(colour => colour == colours[first]).Count();
                if (colours[first] is { } fill)
                {
                    // Cells overlap slightly, or rounding would leave hairlines between them.
                    shapes.TryAdd(fill, new StringBuilder());
                    shapes[fill].Append(
                        Svg.Box(corner.X + (first * cell.X), corner.Y + (row * cell.Y), ((end - first) * cell.X) + 0.2, cell.Y + 0.2));
                }
            }
        }

        foreach ((string fill, StringBuilder shape) in shapes)
        {
            svg.Path(shape.ToString(), "cells", fill: fill);
        }
    }

    /// <summary>The colour scale, as a strip centred at the foot of a picture.</summary>
    public static void DrawKey(Svg svg, Scale scale, string label, Func<double, string> colourOf)
    {
        const double Length = 125;
        double left = (svg.Width - Length) / 2;
        double top = svg.Height - 28;
        Draw(svg, (left, top), (Length / (Palette.Steps + 1), 9), (Palette.Steps + 1, 1), (step, _) => colourOf((double)step / Palette.Steps));
        svg.Text(left - 6, top + 9, Scale.Label(double.Parse($"{scale.Low:G2}", null)), "end");
        svg.Text(left + Length + 6, top + 9, Scale.Label(double.Parse($"{scale.High:G2}", null)), "start");
        svg.Text(svg.Width / 2, top + 24, label, "middle");
    }
}
