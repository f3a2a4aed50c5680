using System.CommandLine;
using BciEdge.Core;
using BciEdge.Core.Stimuli;
using BciEdge.Devices.Amplifiers;
using BciEdge.Devices.Linux;
using BciEdge.Simulation.Emulators;
using BciEdge.Simulation.Hearing;
using BciEdge.Simulation.Patients;

namespace BciEdge.Cli.Commands;

/// <summary>The far end of the real-time loop.</summary>
internal static class ListenCommand
{
    private const double LargestClockError = 0.05;

    public static Command Create()
    {
        var link = new Option<string>("--link") { Description = "Where to keep a symbolic link to the emulated Cyton's port.", Required = true };
        var paradigm = new Option<string>("--paradigm") { Description = "What to listen for.", Required = true }
            .AcceptOnlyFromAmong("assr", "words");
        var patient = new Option<string>("--patient") { Description = "How strongly attention shows.", DefaultValueFactory = _ => "typical" }
            .AcceptOnlyFromAmong("typical", "weak", "strong");
        var attend = new Option<string>("--attend") { Description = "A file, read at each trial without a cue, that says 'left' or 'right'." };
        var clockError = new Option<double>("--clock-error") { Description = "How fast the amplifier runs: 0.005 is 0.5% fast." };
        var seed = new Option<int>("--seed") { Description = "Which person.", DefaultValueFactory = _ => 1 };
        var command = new Command("listen", "Be a virtual patient who hears raw audio (float32, stereo, 48 kHz) on standard input.")
        {
            link, paradigm, patient, attend, clockError, seed,
        };
        command.SetAction(parsed =>
        {
            double error = parsed.GetValue(clockError);
            if (!(Math.Abs(error) <= LargestClockError))
            {
                throw new InputException($"--clock-error must lie between -{LargestClockError} and {LargestClockError}.");
            }

            if (!Console.IsInputRedirected)
            {
                throw new InputException("Pipe the audio in, as from 'parec --format=float32le --rate=48000 --channels=2 --raw'.");
            }

            AmplifierKind cyton = AmplifierKinds.Get("cyton");
            PatientKind kind = Enum.Parse<PatientKind>(parsed.GetRequiredValue(patient), ignoreCase: true);
            var scalp = new ListeningPatient(
                new VirtualPatient(kind, cyton.DefaultChannels, cyton.SampleRateHz, parsed.GetValue(seed)),
                parsed.GetValue(paradigm) == "assr" ? StimulusKind.Tone : StimulusKind.Word,
                () => Intent(parsed.GetValue(attend)),
                (ear, onset) => Console.WriteLine($"word {(ear == 0 ? "left" : "right")} {onset.Index:0.00}"));
            var options = new AmplifierOptions(cyton.Name, parsed.GetRequiredValue(link), cyton.DefaultChannels);
            LineFaults line = LineFaults.Typical with { ClockError = error };
            using var server = new EmulatorServer(options, scalp, line, parsed.GetValue(seed), options.Port);
            Serve(server, scalp);
        });
        return command;
    }

    private static void Serve(EmulatorServer server, ListeningPatient scalp)
    {
        Console.Error.WriteLine($"A simulated patient is listening, with a Cyton on {server.Port}, until the audio ends.");
        using var stop = new CancellationTokenSource();
        Task hearing = Task.Factory.StartNew(
            () => scalp.Listen(Console.OpenStandardInput(), MonotonicClock.Instance), TaskCreationOptions.LongRunning);
        Task stopping = hearing.ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);
        server.Run(stop.Token);
        Task.WaitAll(hearing, stopping);
    }

    private static int? Intent(string? path) => (File.Exists(path) ? File.ReadAllText(path).Trim().ToUpperInvariant() : null) switch
    {
        "LEFT" => 0,
        "RIGHT" => 1,
        _ => null,
    };
}
