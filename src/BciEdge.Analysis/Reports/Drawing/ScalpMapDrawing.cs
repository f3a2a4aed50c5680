using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Reports.Drawing;

internal static class ScalpMapDrawing
{
    /// <summary>The rim lies just outside the ring through Fpz, T7 and Oz.</summary>
    private const double Rim = 1.15;

    /// <summary>The colour fades out with distance from the nearest electrode, so that unmeasured scalp shows no value.</summary>
    private const double Reach = 0.55;

    private const int Cells = 96;
    private const int MostNamedElectrodes = 32;

    private readonly record struct Site(string Name, double X, double Y, double Value);

    public static Svg Draw(ScalpMap map, bool small)
    {
        double size = small ? 280 : 380;
        var svg = new Svg(map.Title, size, size + 26);
        (double centre, double radius) = (size / 2, (size / 2) - 22);
        Site[] sites = [.. Sites(map)];
        double rim = sites.Select(site => double.Hypot(site.X, site.Y) + 0.08).Append(Rim).Max();
        double limit = map.Limit ?? sites.Select(site => Math.Abs(site.Value)).DefaultIfEmpty().Max();
        Scale values = Scale.Holding([-limit, limit]);

        double cell = 2 * radius / Cells;
        Raster.Draw(svg, (centre - radius, centre - radius), (cell, cell), (Cells, Cells), (column, row) =>
        {
            (double x, double y) = (((2 * (column + 0.5) / Cells) - 1) * rim, (1 - (2 * (row + 0.5) / Cells)) * rim);
            return double.Hypot(x, y) <= rim ? Palette.Diverging(values.Share(Interpolate(sites, x, y))) : null;
        });
        DrawHead(svg, centre, radius);
        foreach (Site site in sites)
        {
            (double x, double y) = (centre + (site.X * radius / rim), centre - (site.Y * radius / rim));
            svg.Circle(x, y, 1.8, "ink");
            if (sites.Length <= MostNamedElectrodes)
            {
                svg.Text(x, y - 4, site.Name, "middle site halo");
            }
        }

        if (map.Vector is var (across, up) && double.Hypot(across, up) is > 0 and < double.PositiveInfinity and var length)
        {
            DrawArrow(svg, centre, Math.Atan2(-up, across), radius * Math.Min(1, length / (map.VectorLimit > 0 ? map.VectorLimit.Value : length)));
        }

        Raster.DrawKey(svg, values, map.ValueLabel, Palette.Diverging);
        return svg;
    }

    private static IEnumerable<Site> Sites(ScalpMap map)
    {
        foreach ((string name, double value) in map.Channels.Zip(map.Values))
        {
            if (double.IsFinite(value) && Electrodes.TryLocate(name, out ElectrodePosition position))
            {
                yield return new Site(Electrodes.Normalise(name), position.OnMap.X, position.OnMap.Y, value);
            }
        }
    }

    /// <summary>Inverse-distance weighting (Shepard 1968), which never leaves the range of the measured values.</summary>
    private static double Interpolate(Site[] sites, double x, double y)
    {
        double sum = 0;
        double total = 1 / Math.Pow(Reach, 4);
        foreach (Site site in sites)
        {
            double square = ((site.X - x) * (site.X - x)) + ((site.Y - y) * (site.Y - y)) + 0.01;
            double weight = 1 / (square * square);
            sum += weight * site.Value;
            total += weight;
        }

        return sum / total;
    }

    private static void DrawHead(Svg svg, double centre, double radius)
    {
        svg.Circle(centre, centre, radius, "head");
        svg.Path($"M{Svg.Point(centre - 13, centre - radius)}l13 -15l13 15", "head");
        svg.Path($"M{Svg.Point(centre - radius, centre - 17)}c-15 -8 -15 42 0 34", "head");
        svg.Path($"M{Svg.Point(centre + radius, centre - 17)}c15 -8 15 42 0 34", "head");
    }

    private static void DrawArrow(Svg svg, double centre, double angle, double length)
    {
        (double x, double y) = (centre + (length * Math.Cos(angle)), centre + (length * Math.Sin(angle)));
        double barb = Math.Min(12, length / 2);
        svg.Path($"M{Svg.Point(centre, centre)}L{Svg.Point(x, y)}M{Barb(0.45)}L{Svg.Point(x, y)}L{Barb(-0.45)}", "arrow");

        string Barb(double turn) => Svg.Point(x - (barb * Math.Cos(angle + turn)), y - (barb * Math.Sin(angle + turn)));
    }
}
