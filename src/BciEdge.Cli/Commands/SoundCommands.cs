using System.CommandLine;

namespace BciEdge.Cli.Commands;

internal static class SoundCommands
{
    public static IEnumerable<Command> Create() => [ListenCommand.Create()];
}
