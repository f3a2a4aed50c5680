using System.Text;

namespace BciEdge.Formats.Tests.Builders;

/// <summary>Lays out small EDF and BDF files from the specification, without the writer under test. One count is one unit.</summary>
internal sealed record EdfBytes(params (string Label, int PerRecord)[] Signals)
{
    private const int AnnotationSamples = 40;

    public bool IsBdf { get; init; }

    public string Variant { get; init; } = "";

    public string Unit { get; init; } = "uV";

    public int Records { get; init; } = 3;

    /// <summary>The annotation bytes of each record, with "|" for 0x14. Null for a file without that signal.</summary>
    public string[]? Annotations { get; init; }

    /// <summary>The count of a signal at a sample.</summary>
    public Func<int, int, int> Count { get; init; } = (signal, sample) => (1000 * signal) + (sample % 1000);

    public static byte[] With(byte[] file, int offset, string field)
    {
        byte[] changed = [.. file];
        Encoding.ASCII.GetBytes(field).CopyTo(changed, offset);
        return changed;
    }

    public byte[] Build()
    {
        (string Label, int PerRecord)[] all = Annotations is null ? Signals : [.. Signals, ("EDF Annotations", AnnotationSamples)];
        string Each(int width, Func<int, object> field) => string.Concat(all.Select((_, index) => $"{field(index)}".PadRight(width)));
        (int size, int top) = IsBdf ? (3, 8388607) : (2, 32767);
        var bytes = new List<byte>(Encoding.Latin1.GetBytes(
            $"{(IsBdf ? "\u00FFBIOSEMI" : "0"),-8}{"",160}02.03.2104.05.06{256 * (all.Length + 1),-8}{Variant,-44}{Records,-8}{1,-8}{all.Length,-4}"
            + Each(16, index => all[index].Label) + Each(80, _ => "") + Each(8, _ => Unit)
            + Each(8, _ => -top) + Each(8, _ => top) + Each(8, _ => -top) + Each(8, _ => top)
            + Each(80, _ => "") + Each(8, index => all[index].PerRecord) + Each(32, _ => "")));
        for (int record = 0; record < Records; record++)
        {
            for (int signal = 0; signal < Signals.Length; signal++)
            {
                foreach (int sample in Enumerable.Range(record * Signals[signal].PerRecord, Signals[signal].PerRecord))
                {
                    bytes.AddRange(BitConverter.GetBytes(Count(signal, sample)).AsSpan(0, size));
                }
            }

            bytes.AddRange(
                Encoding.Latin1.GetBytes(Annotations?[record].Replace('|', '\u0014').PadRight(size * AnnotationSamples, '\0') ?? ""));
        }

        return [.. bytes];
    }
}
