using System.CommandLine;

namespace BciEdge.Cli.Commands;

internal static class FileCommands
{
    public static IEnumerable<Command> Create() => [InspectCommand.Create(), ConvertCommand.Create()];
}
