using System.Globalization;
using BciEdge.Core;
using BciEdge.Core.Decoding;

namespace BciEdge.Cli.Commands;

/// <summary>Reads the small notations used in option values.</summary>
internal static class OptionText
{
    private const double LongestWindowSeconds = 600;
    private const double ShortestWindowSeconds = 0.05;

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public static string[] List(string text) => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A list of files swallows any misspelt option, which would then be reported as a missing file.</summary>
    public static string[] Files(string[]? paths) =>
        paths?.FirstOrDefault(path => path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path)) is { } stray
            ? throw new InputException($"There is no option '{stray}'. See --help.")
            : paths ?? [];

    /// <summary>Splits NAME=A,B.</summary>
    public static (string Name, string[] Values) Assignment(string option, string text, string form) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string rest] && List(rest) is { Length: > 0 } values
            ? (name, values)
            : throw new InputException($"{option} {text}: write it as {form}.");

    public static EpochWindow Window(string text)
    {
        if (text.Split(':') is not [string first, string second] || Number(first) is not double from || Number(second) is not double to)
        {
            throw new InputException($"--window {text}: write it as FROM:TO in seconds, such as 0:3 or -0.1:1.");
        }

        return Math.Round(to - from, 9) is >= ShortestWindowSeconds and <= LongestWindowSeconds && Math.Abs(from) <= LongestWindowSeconds
            ? new EpochWindow(from, to)
            : throw new InputException(
                $"--window {text}: it must end {ShortestWindowSeconds} to {LongestWindowSeconds} s after it starts, "
                + $"and start within {LongestWindowSeconds} s of the event.");
    }
}
