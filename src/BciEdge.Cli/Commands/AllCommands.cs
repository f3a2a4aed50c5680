using System.CommandLine;

namespace BciEdge.Cli.Commands;

internal static class AllCommands
{
    public static IEnumerable<Command> Create() =>
    [
        .. ServiceCommands.Create(),
        .. FileCommands.Create(),
        .. AnalysisCommands.Create(),
        .. SoundCommands.Create(),
        .. AmplifierCommands.Create(),
        .. MaintenanceCommands.Create(),
    ];
}
