using System.CommandLine;
using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;

namespace BciEdge.Cli.Commands;

internal static class StopCommand
{
    public static Command Create()
    {
        Option<string> config = CommonOptions.Config();
        var command = new Command("stop", "End whatever the box is doing, as its button does. The service keeps running.") { config };
        command.SetAction(parsed => ControlClient.Send(SettingsFile.Load(parsed.GetValue(config)!).Storage.ControlSocket, new Request(RequestKind.Stop)).Error is null
            ? ExitCode.Done
            : ExitCode.Failed);
        return command;
    }
}
