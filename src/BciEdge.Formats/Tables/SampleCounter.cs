namespace BciEdge.Formats.Tables;

/// <summary>A column that counts samples, and may start again after a cycle.</summary>
internal sealed record SampleCounter(double Step, double? Cycle)
{
    /// <summary>Null unless nearly all rows count on by one step.</summary>
    public static SampleCounter? Find(double[] values, int? knownCycle)
    {
        double[] steps = [.. values.Zip(values.Skip(1), (earlier, later) => later - earlier)];
        Array.Sort(steps);
        double step = steps.Length > 0 ? steps[steps.Length / 2] : 0;
        if (!(step >= 1) || steps.Count(other => other == step) < 0.8 * steps.Length)
        {
            return null;
        }

        double top = values.Max();
        double? seen = steps[0] < 0 && values.Count(value => value == top) > 1 ? top - values.Min() + step : null;
        return new SampleCounter(step, seen ?? (top < knownCycle ? knownCycle : null));
    }

    /// <summary>How many samples lie between two rows, 1 where none is lost. The time between them tells whole cycles.</summary>
    public double Advance(double from, double to, double samplesByTime)
    {
        double advance = Math.Round((to - from) / Step);
        if (Cycle is not { } cycle)
        {
            return advance;
        }

        double perCycle = Math.Max(1, Math.Round(cycle / Step));
        advance += advance < 0 ? perCycle : 0;
        return advance + (samplesByTime > advance ? perCycle * Math.Floor(((samplesByTime - advance) / perCycle) + 0.25) : 0);
    }
}
