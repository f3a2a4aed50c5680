using System.CommandLine;
using BciEdge.Appliance.Control;
using BciEdge.Cli.Service;

namespace BciEdge.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var command = new Command("status", "Show the service's state. Exits with 1 if it has a fault.");
        var call = new ServiceCall(command);
        command.SetAction(parsed =>
        {
            Reply reply = call.Send(parsed, new Request(RequestKind.Status));
            return call.Print(parsed, reply, reply.Status, ControlJson.Default.StatusReport, ReportText.Of).Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }
}
