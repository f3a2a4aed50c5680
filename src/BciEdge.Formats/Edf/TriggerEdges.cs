namespace BciEdge.Formats.Edf;

/// <summary>Turns the level of a trigger port into events: one at each change to a code other than 0.</summary>
internal sealed class TriggerEdges
{
    private int? _level;

    /// <summary>The level at the first sample is where the port stood before, not an event.</summary>
    public int? Next(int level)
    {
        bool changed = _level is { } last && last != level;
        _level = level;
        return changed && level != 0 ? level : null;
    }
}
