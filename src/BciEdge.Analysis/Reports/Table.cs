using System.Globalization;

namespace BciEdge.Analysis.Reports;

public sealed record Table(string Title, IReadOnlyList<string> Columns, IReadOnlyList<Cell[]> Rows) : Figure(Title)
{
    public override Table ToTable() => this;

    internal bool IsNumeric(int column) => Rows.Any(row => row[column].Number is not null);
}

/// <summary>Text, a number or nothing. The page rounds a number to <see cref="Decimals"/>; CSV and JSON do not.</summary>
public readonly record struct Cell
{
    private Cell(string? text, double? number, int decimals) => (Text, Number, Decimals) = (text, number, decimals);

    public string? Text { get; }

    public double? Number { get; }

    public int Decimals { get; }

    public static implicit operator Cell(string text) => new(text, null, 0);

    public static implicit operator Cell(int number) => Rounded(number, 0);

    public static implicit operator Cell(double number) => Rounded(number, 3);

    public static implicit operator Cell(double? number) => Rounded(number, 3);

    public static Cell Rounded(double? number, int decimals) => new(null, number is double n && double.IsFinite(n) ? n : null, decimals);

    public override string ToString() => Text ?? Number?.ToString($"F{Decimals}", CultureInfo.InvariantCulture) ?? "–";
}
