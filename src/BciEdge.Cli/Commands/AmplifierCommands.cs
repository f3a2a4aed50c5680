using System.CommandLine;

namespace BciEdge.Cli.Commands;

internal static class AmplifierCommands
{
    public static IEnumerable<Command> Create() => [EmulateCommand.Create()];
}
