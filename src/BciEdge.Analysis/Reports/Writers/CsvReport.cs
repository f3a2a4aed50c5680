using BciEdge.Formats.Text;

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
            string title = CsvCell.Text(table.Title);
            string[] columns = [.. table.Columns.Select(CsvCell.Text)];
            for (int row = 0; row < table.Rows.Count; row++)
            {
                foreach ((string column, Cell cell) in columns.Zip(table.Rows[row]))
                {
                    csv.Write($"{title},{row + 1},{column},{Field(cell)}\r\n");
                }
            }
        }
    }

    private static string Field(Cell cell) => cell.Number is double number ? CsvCell.Number(number) : CsvCell.Text(cell.Text ?? "");
}
