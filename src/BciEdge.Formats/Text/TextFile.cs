using System.Text;
using BciEdge.Core;

namespace BciEdge.Formats.Text;

/// <summary>
/// Reads text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or a legacy code page, with any line ending.
/// </summary>
public static class TextFile
{
    /// <summary>The whole text, with every line ending as "\n" and no byte-order mark.</summary>
    /// <param name="encoding">Used where the file has no byte-order mark.</param>
    /// <param name="assumed">Is told the number of the first line that was not UTF-8, and so was read as Windows-1252.</param>
    /// <exception cref="InputException">The file is missing, too large or not text.</exception>
    public static string ReadAllText(string path, int maxBytes, Encoding? encoding = null, Action<int>? assumed = null)
    {
        using FileStream stream = InputFile.Open(path);
        return ReadAllText(path, stream, maxBytes, encoding, assumed);
    }

    /// <summary>The encoding called, for instance, "utf-16", "windows-1251", "cp850" or "932"; null where there is none.</summary>
    public static Encoding? FindEncoding(string name) => Encodings.Find(name);

    internal static string ReadAllText(string path, Stream stream, int maxBytes, Encoding? encoding, Action<int>? assumed = null)
    {
        if (stream.Length > maxBytes)
        {
            throw new InputException($"{path}: the file has {stream.Length:N0} bytes, and the limit is {maxBytes:N0}.");
        }

        var lines = new LineReader(path, stream, encoding);
        var text = new StringBuilder();
        bool told = false;
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            text.Append(line).Append(lines.LineEnded ? "\n" : "");
            if (!told && lines.CodePageAssumed)
            {
                told = true;
                assumed?.Invoke((int)lines.Number);
            }
        }

        return text.ToString();
    }
}
