using System.CommandLine;
using System.Diagnostics;
using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Cli.Service;
using Spectre.Console;

namespace BciEdge.Cli.Commands;

internal static class MonitorCommand
{
    public static Command Create()
    {
        Option<string> config = CommonOptions.Config();
        Option<double?> seconds = CommonOptions.Number("--seconds", "Stop after this long (default: at Ctrl-C).", 0, 1e7);
        var command = new Command("monitor", "Watch traces, electrodes, evidence, outputs and faults.") { config, seconds };
        command.SetAction(parsed =>
        {
            string socket = SettingsFile.Load(parsed.GetValue(config)!).Storage.ControlSocket;
            Watch(socket, parsed.GetValue(seconds) ?? double.PositiveInfinity);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Watch(string socket, double seconds)
    {
        Reply Fetch() => ControlClient.Send(socket, new Request(RequestKind.Monitor));

        void Repeat(TimeSpan every, Action show)
        {
            for (var watch = Stopwatch.StartNew(); ; Thread.Sleep(every))
            {
                show();
                if (watch.Elapsed.TotalSeconds >= seconds)
                {
                    return;
                }
            }
        }

        if (Console.IsOutputRedirected || Environment.GetEnvironmentVariable("TERM") is null or "" or "dumb")
        {
            Repeat(TimeSpan.FromSeconds(1), () => Console.WriteLine(MonitorView.AsLine(Fetch())));
            return;
        }

        Console.CancelKeyPress += (_, _) => AnsiConsole.Cursor.Show();
        AnsiConsole.Live(MonitorView.AsScreen(Fetch(), AnsiConsole.Profile.Width))
            .Start(screen => Repeat(TimeSpan.FromSeconds(0.25), () => screen.UpdateTarget(MonitorView.AsScreen(Fetch(), AnsiConsole.Profile.Width))));
    }
}
