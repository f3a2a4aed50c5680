using BciEdge.Appliance.Control;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Profiles;
using BciEdge.Appliance.States;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Quality;
using BciEdge.Devices.Amplifiers;

namespace BciEdge.Appliance.Activities;

/// <summary>Names each bad electrode aloud, and on request checks that a paradigm's stimuli show in the EEG.</summary>
internal sealed class ElectrodeCheck(Bedside box)
{
    // Gelled electrodes sit at 5-20 kΩ. Several times that lets in hum and movement.
    private const double HighestOhms = 100_000;

    private const double FalseAlarmRate = 0.01;
    private const int PresenceTrials = 6;
    private const double PresenceTrialSeconds = 8;

    public static IReadOnlyList<PresenceReport> Describe(IEnumerable<ResponsePresence> responses) =>
    [
        .. responses.Select(response => new PresenceReport(
            response.Option is { } option ? $"{Names.Of(response.Kind)} {(option == 0 ? "left" : "right")}" : Names.Of(response.Kind),
            Math.Round(response.RateHz, 4),
            response.PValue,
            FalseAlarmRate,
            response.PValue <= FalseAlarmRate)),
    ];

    public async Task<BoxEvent> Run(Request request)
    {
        box.Progress = new ProgressReport("electrodes", 0);
        await box.Guide.Say(Phrase.Checking);
        IAmplifier amplifier = box.Eeg.Amplifier;
        bool measured = amplifier.TryMeasureImpedance();
        await box.Loop.Until(() => !amplifier.Status.IsMeasuringImpedance && box.Eeg.IsUsable);
        box.Progress = new ProgressReport("electrodes", 0.5);
        await box.Loop.Delay(ElectrodeMonitor.SettlingSeconds + 1.5);

        IReadOnlyList<double>? ohms = measured ? amplifier.ImpedancesOhms : null;
        ElectrodeState[] states = [.. box.Eeg.Electrodes.States.Select((state, channel) =>
            state == ElectrodeState.Good && ohms?[channel] > HighestOhms ? ElectrodeState.Impedance : state)];
        bool passed = !PatientMemory.AreTooMany(box.Eeg.Electrodes.Bad, box.Eeg.Format);
        var report = new CheckReport(
            passed,
            ReferenceSuspected: !states.Contains(ElectrodeState.Good),
            [.. states.Select((state, channel) => new ElectrodeReport(box.Eeg.Format.Channels[channel], Names.Of(state), ohms?[channel]))],
            []);
        box.Outcome = new Reply { Check = report };

        await NameBadOnes(states);
        await box.Guide.Say(!passed ? Phrase.ElectrodesTooFew : states.All(state => state == ElectrodeState.Good) ? Phrase.ElectrodesGood : Phrase.ElectrodesEnough);
        if (passed && request.Paradigms is [var name, ..])
        {
            box.Outcome = new Reply { Check = report with { Responses = await Responses(name) } };
        }

        return passed ? BoxEvent.Done : BoxEvent.Failed;
    }

    public async Task NameBadOnes(IReadOnlyList<ElectrodeState> states)
    {
        if (!states.Contains(ElectrodeState.Good))
        {
            await box.Guide.Say(Phrase.ElectrodeReference);
            return;
        }

        foreach ((ElectrodeState state, string name) in states.Zip(box.Eeg.Format.Channels).Where(pair => pair.First != ElectrodeState.Good).ToArray())
        {
            Phrase phrase = state switch
            {
                ElectrodeState.Flat => Phrase.ElectrodeFlat,
                ElectrodeState.Railed => Phrase.ElectrodeRailed,
                ElectrodeState.Mains => Phrase.ElectrodeMains,
                ElectrodeState.Muscle => Phrase.ElectrodeMuscle,
                _ => Phrase.ElectrodeImpedance,
            };

            // Spelt out, or "Oz" would be read as a word.
            await box.Guide.Say(phrase, string.Concat(name.Select((letter, index) =>
                index > 0 && !char.IsDigit(name[index - 1]) ? $" {char.ToUpperInvariant(letter)}" : $"{letter}")));
        }
    }

    private async Task<IReadOnlyList<PresenceReport>> Responses(ParadigmName name)
    {
        var paradigm = Paradigm.Create(name, box.Settings.Paradigms, box.Eeg.Format.SampleRateHz);
        var trials = new List<CuedTrial>();
        while (trials.Count < PresenceTrials)
        {
            box.Progress = new ProgressReport("hearing and touch", trials.Count / (double)PresenceTrials);
            trials.Add(await box.Presenter.Cued(paradigm, null, PresenceTrialSeconds));
        }

        return Describe(await box.Loop.Offload(() => ResponsePresence.Measure(paradigm.Plan, trials)));
    }
}
