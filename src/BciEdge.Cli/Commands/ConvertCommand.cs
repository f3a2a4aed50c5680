using System.CommandLine;
using BciEdge.Core;
using BciEdge.Formats;

namespace BciEdge.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("IN") { Description = "Any recording that inspect reads." };
        var output = new Argument<string>("OUT") { Description = "A name that ends in .bdf, .edf or .csv." };
        var force = new Option<bool>("--force") { Description = "Replace OUT if it exists." };
        var command = new Command("convert", "Write a recording again as BDF+, EDF+ or CSV.") { input, output, force };
        var reading = new ReadOptionSet(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            OutputFormat format = Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".bdf" => OutputFormat.Bdf,
                ".edf" => OutputFormat.Edf,
                ".csv" => OutputFormat.Csv,
                _ => throw new InputException($"{path}: the output's name must end in .bdf, .edf or .csv."),
            };
            CheckWritable(new FileInfo(path), path, parsed.GetValue(force));
            RecordingConverter.Convert(parsed.GetRequiredValue(input), path, format, reading.Read(parsed));
            Console.WriteLine($"Wrote {path}");
            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>A recording cannot be made again, so swapped arguments must not cost one.</summary>
    private static void CheckWritable(FileInfo file, string path, bool force)
    {
        string? cause = Directory.Exists(path) ? "this is a folder"
            : file.Directory is { Exists: false } ? "its folder does not exist"
            : file is { Exists: true, Length: > 0 } && !force ? "this file exists. Choose another name, or replace it with --force"
            : null;
        if (cause is not null)
        {
            throw new InputException($"{path}: {cause}.");
        }
    }
}
