using BciEdge.Appliance.Activities;
using BciEdge.Appliance.States;
using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Devices.Amplifiers;

namespace BciEdge.Appliance.Control;

internal sealed class StatusReporter(Bedside box, Health health, BoxMachine machine)
{
    private const double TraceSeconds = 4;
    private const int TracePoints = 200;

    public StatusReport Status()
    {
        AmplifierStatus amplifier = box.Eeg.Amplifier.Status;
        IReadOnlyList<double>? ohms = box.Eeg.Amplifier.ImpedancesOhms;
        int options = box.Patient.Setup?.Paradigm.Plan.Shape().Options ?? 0;
        return new StatusReport(
            Names.Of(machine.State),
            new AmplifierReport(box.Eeg.IsFresh, Math.Round(box.Eeg.Amplifier.Clock.RateHz, 4), amplifier.Samples, amplifier.LostSamples, box.Eeg.Problem),
            machine.IsBusy,
            box.Patient.IsArmed,
            box.IsSimulated,
            box.Settings.Patient.Name,
            (box.Patient.Setup?.Paradigm.Name ?? box.Patient.Preferred) is { } paradigm ? Names.Of(paradigm) : null,
            health.Faults(),
            health.Warnings(),
            [.. box.Eeg.Electrodes.States.Select((state, channel) => new ElectrodeReport(box.Eeg.Format.Channels[channel], Names.Of(state), ohms?[channel]))],
            box.Stimuli.Glitches,
            box.Outputs.Closed,
            box.LastSpoken,
            box.Progress,
            box.Question is { } question ? new EvidenceReport(question.Attention, question.Threshold, [.. Enumerable.Range(0, options).Select(question.Posterior)]) : null,
            box.LastQuestion,
            box.LastMessage,
            Product.Version);
    }

    /// <summary>The last few seconds of each channel in microvolts about their mean, averaged down for a terminal.</summary>
    public IReadOnlyList<float[]> Traces()
    {
        SampleHistory history = box.Eeg.History;
        int stride = box.Eeg.Format.Samples(TraceSeconds) / TracePoints;
        int points = (int)Math.Min(TracePoints, (history.End - history.Start) / stride);
        return [.. box.Eeg.Format.Channels.Select((_, channel) =>
        {
            double[] means = [.. Enumerable.Range(0, points).Select(point =>
                Enumerable.Range(0, stride).Average(offset => history.Frame(history.End - ((points - point) * stride) + offset)[channel]))];
            double centre = means.DefaultIfEmpty().Average();
            return means.Select(mean => (float)Math.Round((mean - centre) * box.Eeg.Format.MicrovoltsPerCount, 1)).ToArray();
        })];
    }
}
