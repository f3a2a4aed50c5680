using System.Diagnostics;
using System.Text.Json;
using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Core.Numerics;
using BciEdge.Simulation.Emulators;
using BciEdge.Simulation.Patients;

namespace BciEdge.Scenarios.Tasks;

/// <summary>The process after a full garbage collection.</summary>
internal sealed record Footprint(double Hours, long HeapBytes, long ResidentBytes, int Handles, int Threads);

/// <param name="Decisions">Guarded answers and confirmed calls in the question log.</param>
/// <param name="Closures">Contact pulses seen on the lines.</param>
/// <param name="Unintended">Pulses of A or B that the patient did not mean.</param>
/// <param name="Unrecovered">Faults that the box still reported a minute after their cause had gone.</param>
internal sealed record SoakResults(
    double Hours, int Faults, int Unrecovered, int Questions, int Decisions, int Closures, int SerialChoices, int Unintended, IReadOnlyList<Footprint> Footprints)
{
    public bool Simulated { get; } = true;

    /// <summary>Pulses that the event log accounts for as a call rung again, because nobody had come.</summary>
    public int RepeatedCalls { get; init; }

    public override string ToString() =>
        $"{Hours:0.#} hours, {Faults} faults ({Unrecovered} not recovered from), {Questions} questions, {Decisions} guarded decisions, "
        + $"{Closures} pulses ({Unintended} unintended, {RepeatedCalls} repeated calls), {SerialChoices} serial choices\n"
        + string.Join('\n', Footprints.Select(at =>
            $"  {at.Hours,6:0.0} h: heap {at.HeapBytes / 1e6:0.00} MB, resident {at.ResidentBytes / 1e6:0.0} MB, {at.Handles} handles, {at.Threads} threads"));
}

/// <summary>Days of use with everything recorded: questions, calls, standby and daily checks, under random faults.</summary>
internal sealed class SoakSimulation : IDisposable
{
    private const int Footprints = 7;
    private const double MeanSecondsBetweenEvents = 600;

    private readonly SimulatedBox _box;
    private readonly Random _random;
    private int _wallClockDays;
    private int _faults;
    private int _unrecovered;
    private int _questions;
    private int _unintended;
    private int _serialChoices;

    private SoakSimulation(Scenario scenario, string folder)
    {
        Settings settings = scenario.Settings with { Standby = new StandbySettings(), Storage = new StorageSettings(folder, RecordPolicy.Always, QuotaMegabytes: 200) };
        _box = new SimulatedBox(
            scenario with { Settings = settings, KeepsFiles = true }, parts => parts with { WallClock = () => parts.WallClock().AddDays(_wallClockDays) });
        _box.Panel.Serial.Received += line =>
            _serialChoices += line.Contains(",CHOICE,", StringComparison.Ordinal) || line.Contains(",CALL,", StringComparison.Ordinal) ? 1 : 0;
        _random = Seeds.Generator(scenario.Seed, 104);
    }

    public static SoakResults Run(Cohort cohort, double hours)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("bciedge");
        try
        {
            SoakResults results;
            using (var trial = new SoakSimulation(cohort.ScenarioOf(0), folder.FullName))
            {
                results = trial.Run(hours, cohort.Done);
            }

            // The log is complete only once the box has stopped.
            IEnumerable<string> Lines(string log) => folder.GetFiles($"{log}*").SelectMany(file => File.ReadLines(file.FullName));
            return results with { Decisions = Lines("questions.jsonl").Count(IsDecision), RepeatedCalls = Lines("events.jsonl").Count(IsRepeatedCall) };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public void Dispose() => _box.Dispose();

    private static Footprint Measure(double hours)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        using var process = Process.GetCurrentProcess();
        return new Footprint(Math.Round(hours, 1), GC.GetTotalMemory(forceFullCollection: true), process.WorkingSet64, process.HandleCount, process.Threads.Count);
    }

    private static bool IsDecision(string line)
    {
        using var entry = JsonDocument.Parse(line);
        string? Field(string name) => entry.RootElement.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;

        // A call by the word for help is logged in the mode of the probe that heard it.
        return (Field("mode"), Field("purpose"), Field("answer")) is ("guarded", "question" or "switch", not null) or ("guarded" or "probe", "call", "A");
    }

    private static bool IsRepeatedCall(string line)
    {
        using var entry = JsonDocument.Parse(line);
        return entry.RootElement.TryGetProperty("repeat", out JsonElement repeat) && repeat.GetBoolean();
    }

    private SoakResults Run(double hours, Action<double> done)
    {
        var footprints = new List<Footprint>();
        _box.Calibrate();
        while (footprints.Count < Footprints)
        {
            _box.Run(-MeanSecondsBetweenEvents * Math.Log(1 - _random.NextDouble()));
            Use();
            if (_box.Seconds >= hours * 3600 * (footprints.Count + 1) / Footprints)
            {
                footprints.Add(Measure(_box.Seconds / 3600));
                done(footprints.Count / (double)Footprints);
            }
        }

        return new SoakResults(_box.Seconds / 3600, _faults, _unrecovered, _questions, Decisions: 0, _box.Panel.Closures, _serialChoices, _unintended, footprints);
    }

    private void Use()
    {
        switch (_random.Next(40))
        {
            case 0:
                _box.Send(new Request(_box.Box.State == "uncalibrated" ? RequestKind.Calibrate : RequestKind.Verify));
                break;
            case < 3:
                int calls = _box.Panel.Call.Rises;
                (_box.User.MenuPath, _box.User.WantsToWake) = (["Call for help"], true);
                _box.RunUntil(() => _box.Panel.Call.Rises > calls, atMostSeconds: 900);
                (_box.User.MenuPath, _box.User.WantsToWake) = ([], false);
                break;
            default:
                Ask(_random.Next(5) == 0 ? null : _random.Next(2), withFault: _random.Next(2) == 0);
                break;
        }
    }

    private void Ask(int? intent, bool withFault)
    {
        (int a, int b) = (_box.Panel.A.Rises, _box.Panel.B.Rises);
        _box.User.Intent = intent;
        Task<Reply> reply = _box.Box.Submit(new Request(RequestKind.Ask));
        _questions++;
        if (withFault)
        {
            _box.Run(10 * _random.NextDouble());
            Action<bool> fault = DrawFault();
            fault(true);
            _box.Run(120 * Math.Pow(_random.NextDouble(), 3));
            fault(false);
            _faults++;
            _unrecovered += _box.RunUntil(() => _box.Box.State != "fault", atMostSeconds: 60) ? 0 : 1;
        }

        _box.RunUntil(() => reply.IsCompleted, atMostSeconds: 600);
        _unintended += (intent == 0 ? 0 : _box.Panel.A.Rises - a) + (intent == 1 ? 0 : _box.Panel.B.Rises - b);
    }

    /// <summary>Something that can be made to go wrong, and be put right.</summary>
    private Action<bool> DrawFault()
    {
        EmulatedAmplifier amplifier = _box.Amplifier;
        LineFaults clean = amplifier.Faults;
        int[] channels = [.. Enumerable.Range(0, _box.Settings.Amplifier.Channels.Count)];
        (int channel, var trouble, int days) = (_random.Next(channels.Length), (ElectrodeFault)_random.Next(1, 5), _random.Next(-400, 400));
        Action<bool>[] faults =
        [
            on => amplifier.Plugged = !on,
            on => amplifier.Powered = !on,
            on => amplifier.Gap(on ? 1.3 : 0.05),
            on => amplifier.Faults = on ? clean with { PacketLoss = 0.05 } : clean,
            on => amplifier.Faults = on ? clean with { ByteDrop = 0.005, ByteCorruption = 0.005 } : clean,
            on => amplifier.Faults = on ? clean with { BurstSeconds = 0.5 } : clean,
            on => _box.Patient.SetFault(channel, on ? trouble : ElectrodeFault.None),
            on => Array.ForEach(channels, each => _box.Patient.SetFault(each, on ? trouble : ElectrodeFault.None)),
            on => _box.Card.Problem = on ? "The sound card has gone." : null,
            _ => _box.Card.Glitches++,
            on => _box.Panel.Serial.IsReading = !on,
            on => _box.Panel.IsDown = on && _box.Box.State == "asking",
            on => _wallClockDays = on ? days : 0,
        ];
        return faults[_random.Next(faults.Length)];
    }
}
