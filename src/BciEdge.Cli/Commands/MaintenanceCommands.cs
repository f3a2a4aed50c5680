using System.CommandLine;
using BciEdge.Cli.Maintenance;

namespace BciEdge.Cli.Commands;

internal static class MaintenanceCommands
{
    public static IEnumerable<Command> Create() =>
        [UpdateCommands.Update(), UpdateCommands.Rollback(), UpdateCommands.Resume(), ManualPage.Command()];
}
