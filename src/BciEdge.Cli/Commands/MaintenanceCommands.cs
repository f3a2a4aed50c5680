using System.CommandLine;

namespace BciEdge.Cli.Commands;

internal static class MaintenanceCommands
{
    public static IEnumerable<Command> Create() => [];
}
