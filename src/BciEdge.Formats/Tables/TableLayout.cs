namespace BciEdge.Formats.Tables;

internal sealed record SignalColumn(int Index, string Name, string Unit, bool IsAuxiliary = false);

/// <param name="Listed">Each cell lists the events at its sample. Otherwise each change to a new value is one event.</param>
internal sealed record MarkerColumn(int Index, bool Listed = false)
{
    public const string ListHeading = "events";
    public const string ListSeparator = " | ";
}

/// <summary>What the columns of a text table hold.</summary>
internal sealed record TableLayout(string Format, IReadOnlyList<SignalColumn> Signals, IReadOnlyList<MarkerColumn> Markers)
{
    public int? TimeColumn { get; init; }

    /// <summary>The unit of the times, where it is stated.</summary>
    public double? SecondsPerTimeUnit { get; init; }

    public int? CounterColumn { get; init; }

    /// <summary>The value at which the counter is known to start again.</summary>
    public int? CounterCycle { get; init; }

    /// <summary>The rate that the file states, or that its board always has.</summary>
    public double? SampleRateHz { get; init; }

    /// <summary>The times were taken by a computer as samples arrived, so they tell the nominal rate only roughly.</summary>
    public bool TimesAreArrivals { get; init; }

    /// <summary>Rows at the start that are no samples.</summary>
    public int SkippedRows { get; init; }
}
