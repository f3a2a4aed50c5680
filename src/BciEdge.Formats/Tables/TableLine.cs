namespace BciEdge.Formats.Tables;

/// <summary>A line from the start of a table, kept while its layout is worked out.</summary>
internal sealed record TableLine(long Number, string Text, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
