using System.Globalization;

namespace BciEdge.Formats.Tables;

internal static class ClockText
{
    public const double DaySeconds = 86_400;

    /// <summary>
    /// The seconds since midnight in "12:00:53.329", alone or within a date. The date is not read, so the order of its day and
    /// month cannot be mistaken. "00:53.3", which spreadsheets make of such times, is minutes and seconds.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double seconds)
    {
        seconds = 0;
        int colon = text.IndexOf(':');
        if (colon < 1)
        {
            return false;
        }

        ReadOnlySpan<char> time = text[(text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1)..];
        int end = 0;
        while (end < time.Length && (char.IsAsciiDigit(time[end]) || time[end] is ':' or '.' or ','))
        {
            end++;
        }

        foreach (Range part in time[..end].Split(':'))
        {
            DecimalMark mark = time[part].Contains(',') ? DecimalMark.Comma : DecimalMark.Point;
            if (!Numerals.TryParse(time[part], mark, out double value) || value >= 61 || end > 24)
            {
                return false;
            }

            seconds = (seconds * 60) + value;
        }

        if (time[end..].Trim() is [('A' or 'a' or 'P' or 'p') and var half, 'M' or 'm'])
        {
            seconds = (seconds % (DaySeconds / 2)) + (char.ToUpper(half, CultureInfo.InvariantCulture) == 'P' ? DaySeconds / 2 : 0);
        }

        return true;
    }
}
