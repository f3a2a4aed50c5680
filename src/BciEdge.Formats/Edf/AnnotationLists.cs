using System.Globalization;
using System.Text.Unicode;
using BciEdge.Formats.Reading;
using BciEdge.Formats.Text;
using static BciEdge.Formats.Edf.LabelBudget;

namespace BciEdge.Formats.Edf;

/// <summary>EDF+'s time-stamped annotation lists: onset, optional duration, then texts (Kemp and Olivan 2003, section 2.2).</summary>
internal static class AnnotationLists
{
    /// <summary>The most bytes that a list takes beside its text.</summary>
    public const int Overhead = 48;

    private const byte EndOfText = 0x14;
    private const byte BeforeDuration = 0x15;

    /// <summary>The start time of a record, which its first list gives.</summary>
    public static double? RecordStart(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf(EndOfText);
        return end > 0 && bytes[(end + 1)..] is [EndOfText, ..] && TryParseTimes(bytes[..end], out double onset, out _) ? onset : null;
    }

    /// <summary>Hands over each text. Returns false where a list had to be skipped.</summary>
    public static bool Parse(ReadOnlySpan<byte> bytes, Action<Annotation> found)
    {
        bool whole = true;
        bytes = bytes[..(bytes.LastIndexOfAnyExcept((byte)0) + 1)];
        foreach (Range range in bytes.Split((byte)0))
        {
            ReadOnlySpan<byte> list = bytes[range];
            int end = list.IndexOf(EndOfText);
            if (end < 0 || !TryParseTimes(list[..end], out double onset, out double duration))
            {
                whole &= list.Trim((byte)' ').IsEmpty;
                continue;
            }

            ReadOnlySpan<byte> texts = list[(end + 1)..];
            texts = texts.Length > StandIn.Length && texts.StartsWith(StandIn) ? texts[StandIn.Length..] : texts;
            foreach (Range text in texts.Split(EndOfText))
            {
                if (!texts[text].IsEmpty)
                {
                    found(new Annotation(onset, Encodings.Decode(texts[text]), duration));
                }
            }
        }

        return whole;
    }

    /// <summary>
    /// Writes one list and gives its length, or gives 0 and leaves zeros where it does not fit. An empty text marks a record's
    /// start.
    /// </summary>
    public static int Write(Span<byte> target, double seconds, double durationSeconds, ReadOnlySpan<byte> text, LabelBudget? budget = null)
    {
        Span<byte> times = stackalloc byte[Overhead];
        Utf8.TryWrite(times, CultureInfo.InvariantCulture, $"{seconds:+0.#########;-0.#########;+0}", out int length);
        if (durationSeconds > 0)
        {
            Utf8.TryWrite(times[length..], CultureInfo.InvariantCulture, $"\u0015{durationSeconds:0.#########}", out int more);
            length += more;
        }

        ReadOnlySpan<byte> lead = budget?.NeedsStandIn(text) == true ? StandIn : [];
        int total = length + lead.Length + text.Length + 3;
        if (total > target.Length)
        {
            return 0;
        }

        times[..length].CopyTo(target);
        target[length++] = EndOfText;
        lead.CopyTo(target[length..]);
        length += lead.Length;
        foreach (byte letter in text)
        {
            // Control bytes would end the text early, or start an annotation of their own.
            target[length++] = Math.Max(letter, (byte)' ');
        }

        (target[length], target[length + 1]) = (EndOfText, 0);
        return total;
    }

    private static bool TryParseTimes(ReadOnlySpan<byte> times, out double onset, out double duration)
    {
        (onset, duration) = (0, 0);
        int split = times.IndexOf(BeforeDuration);
        return times is [(byte)'+' or (byte)'-', ..]
            && TryParseSeconds(split < 0 ? times : times[..split], out onset)
            && (split < 0 || split == times.Length - 1 || TryParseSeconds(times[(split + 1)..], out duration));
    }

    private static bool TryParseSeconds(ReadOnlySpan<byte> text, out double seconds) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out seconds) && Math.Abs(seconds) <= Limits.LongestSeconds;
}
