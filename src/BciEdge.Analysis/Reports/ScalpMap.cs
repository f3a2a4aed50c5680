namespace BciEdge.Analysis.Reports;

/// <summary>A value per electrode, seen from above with the nose up. Channels of unknown position are exported but not drawn.</summary>
internal sealed record ScalpMap(string Title, string ValueLabel, IReadOnlyList<string> Channels, IReadOnlyList<double> Values) : Figure(Title)
{
    /// <summary>The size of value that gets the strongest colour; the largest in the map if null. Share one across maps to compare them.</summary>
    public double? Limit { get; init; }

    /// <summary>An arrow from Cz, +x towards the right ear and +y towards the nose.</summary>
    public (double X, double Y)? Vector { get; init; }

    /// <summary>The length of vector that reaches the rim of the head; the vector's own if null.</summary>
    public double? VectorLimit { get; init; }

    public override Table ToTable()
    {
        Cell[][] vector = Vector is var (x, y) ? [["vector x", x], ["vector y", y]] : [];
        return new Table(Title, ["Channel", ValueLabel], [.. Channels.Select((name, index) => (Cell[])[name, Values[index]]), .. vector]);
    }
}
