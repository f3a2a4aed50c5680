namespace BciEdge.Cli.Output;

internal static class Sparkline
{
    private const string Levels = "▁▂▃▄▅▆▇█";

    /// <summary>One character for each of at most <paramref name="width"/> evenly spaced values, the last among them.</summary>
    public static string Of(IReadOnlyList<double> values, double lowest, double highest, int width)
    {
        int count = Math.Min(width, values.Count);
        return string.Concat(Enumerable.Range(1, count).Select(place => values[(place * values.Count / count) - 1])
            .Select(value => Levels[(int)Math.Clamp((value - lowest) / (highest - lowest) * (Levels.Length - 1), 0, Levels.Length - 1)]));
    }
}
