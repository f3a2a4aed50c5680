using System.CommandLine;
using BciEdge.Cli.Measuring;
using BciEdge.Cli.Output;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Signal;
using BciEdge.Devices.Tactile;
using BciEdge.Formats;
using BciEdge.Simulation.Patients;

namespace BciEdge.Cli.Commands;

internal static class BenchCommand
{
    private const double PinSeconds = 5;

    public static Command Create()
    {
        var eeg = new Option<string?>("--eeg") { Description = "Time coherence on this recording instead of a simulated one.", HelpName = "FILE" };
        Option<bool> json = JsonOutput.Option();
        var command = new Command("bench", "Measure this machine's headroom. It opens no device.") { eeg, json };
        command.SetAction(parsed =>
        {
            Recording recording = parsed.GetValue(eeg) is { } path ? RecordingFile.Load(path) : PaperSessions.Dichotic(seed: 1, rounds: 1);
            ParadigmName[] paradigms = Enum.GetValues<ParadigmName>();
            BenchResults results = Progress.Run("measuring", report => new BenchResults(
                Benchmarks.Coherence(recording),
                [.. paradigms.Select((paradigm, index) =>
                {
                    report(index / (paradigms.Length + 1.0));
                    return Benchmarks.Pipeline(paradigm);
                })],
                EdgeTiming.Measure(PinSeconds)));
            if (parsed.GetValue(json))
            {
                JsonOutput.Write(results, BenchJson.Default.BenchResults);
            }
            else
            {
                Print(results);
            }
        });
        return command;
    }

    private static void Print(BenchResults results)
    {
        (KernelTimes kernel, IReadOnlyList<PipelineLoad> pipelines, EdgeTiming pins) = results;
        Console.WriteLine($"Coherence of {kernel.Channels} channels of {kernel.Samples} samples at two tags");
        Console.WriteLine(
            $"  fixed point, {kernel.InstructionSet}: {kernel.VectorSeconds * 1e3:0.00} ms; "
            + $"scalar: {kernel.ScalarSeconds * 1e3:0.00} ms; floating point: {kernel.FloatingPointSeconds * 1e3:0.00} ms");
        Console.WriteLine("The pipeline during a question, with the cost of the SIMULATED patient and without that of real devices");
        foreach (PipelineLoad load in pipelines)
        {
            Console.WriteLine(
                $"  {load.Paradigm,-11}{load.Channels,2} channels: {load.CoreShare:0.000%} of a core, {1 / load.CoreShare,6:0} times real time; "
                + $"a calibration computes for {load.CalibrationSeconds:0.0} s");
        }

        Console.WriteLine($"Eight tactile pins at different rates, {(pins.RealTime ? "with" : "without")} real-time priority and with no wiring");
        Console.WriteLine(
            $"  {pins.Edges} edges, {pins.MissedEdges} missed; 99% within {pins.P99Seconds * 1e3:0.000} ms, "
            + $"worst {pins.WorstSeconds * 1e3:0.000} ms; {pins.CpuShare:0.0%} of a core");
    }
}
