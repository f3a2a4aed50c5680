using System.Globalization;

namespace BciEdge.Analysis.Reports.Writers;

/// <summary>Writes a report's numbers in long form, one line per cell, so that tables of any shape share one RFC 4180 file.</summary>
public static class CsvReport
{
    public const string Header = "table,row,column,value";

    public static void Write(Report report, TextWriter csv)
    {
        csv.Write($"{Header}\r\n");
        var about = new Table("About", ["Title", "Basis", "Simulated"], [[report.Title, report.Basis, report.IsSimulated ? "yes" : "no"]]);
        foreach (Table table in report.Tables.Prepend(about))
        {
            string title = Field(table.Title);
            string[] columns = [.. table.Columns.Select(Field)];
            for (int row = 0; row < table.Rows.Count; row++)
            {
                foreach ((string column, Cell cell) in columns.Zip(table.Rows[row]))
                {
                    csv.Write($"{title},{row + 1},{column},{cell.Number?.ToString(CultureInfo.InvariantCulture) ?? Field(cell.Text ?? "")}\r\n");
                }
            }
        }
    }

    private static string Field(string text)
    {
        // A spreadsheet would run text that starts like a formula; an apostrophe keeps it text.
        string inert = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;
        return inert.Any(",;\t\"\r\n".Contains) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
