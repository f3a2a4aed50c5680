using System.Text.Json;

namespace BciEdge.Analysis.Reports.Writers;

public static class JsonReport
{
    public const string Opening = "{\"title\":";

    public static void Write(Report report, Stream output)
    {
        using (var json = new Utf8JsonWriter(output))
        {
            json.WriteStartObject();
            json.WriteString("title", report.Title);
            json.WriteString("basis", report.Basis);
            json.WriteBoolean("simulated", report.IsSimulated);
            WriteArray(json, "notes", report.Parts.OfType<Paragraph>(), paragraph => json.WriteStringValue(paragraph.Text));
            WriteArray(json, "tables", report.Tables, table => Write(json, table));
            json.WriteEndObject();
        }

        output.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter json, Table table)
    {
        json.WriteStartObject();
        json.WriteString("title", table.Title);
        WriteArray(json, "columns", table.Columns, json.WriteStringValue);
        WriteArray(json, "rows", table.Rows, row => WriteArray(json, null, row, cell =>
        {
            if (cell.Number is double number)
            {
                json.WriteNumberValue(number);
            }
            else
            {
                json.WriteStringValue(cell.Text);
            }
        }));
        json.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
