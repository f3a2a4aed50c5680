using BciEdge.Appliance.Activities;
using BciEdge.Core.Decisions;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.States;

/// <summary>What keeps the box from listening, and for how long it has.</summary>
internal sealed class Health(Bedside box)
{
    private const string Refusal = "The wheelchair preset refuses a simulated patient.";
    private const string TooFewElectrodes = "Too few electrodes are good to read this patient.";

    private HostTime _since = HostTime.Never;
    private long _glitches;

    /// <summary>The gravest fault, as the reason that a question would give.</summary>
    public NoAnswer? Trouble { get; private set; }

    public double TroubleSeconds => box.Now - _since;

    public bool DevicesWork => Trouble is null or NoAnswer.BadSignal;

    public bool IsAlarming => TroubleSeconds >= box.Settings.Output.FaultAfterSeconds;

    /// <summary>Nothing has happened since the last tick that should open a contact.</summary>
    public bool IsSafe { get; private set; }

    private string? Outputs => box.Outputs.Fault ?? (box.Settings.Output.IsWheelchair && box.IsSimulated ? Refusal : null);

    private string? Audio => box.Stimuli.SoundProblem ?? box.Guide.Problem;

    private string? Touch => box.Patient.NeedsTouch ? box.Stimuli.TouchProblem : null;

    private string? Electrodes => box.Eeg.IsFresh && box.Patient.CannotSpare(box.Eeg.Electrodes.Bad) ? TooFewElectrodes : null;

    public void Update()
    {
        Trouble = Outputs is not null ? NoAnswer.Blocked
            : box.Eeg.Problem is not null ? NoAnswer.NoSignal
            : Audio is not null ? NoAnswer.Audio
            : Touch is not null ? NoAnswer.Touch
            : Electrodes is not null ? NoAnswer.BadSignal
            : null;
        _since = Trouble is null ? HostTime.Never : _since == HostTime.Never ? box.Now : _since;
        long glitches = box.Stimuli.Glitches;
        IsSafe = Trouble is null && box.Eeg.IsFresh && box.Patient.IsArmed && glitches == _glitches;
        _glitches = glitches;
    }

    public IReadOnlyList<string> Faults() =>
        Listed(("outputs", Outputs), ("amplifier", box.Eeg.Problem), ("audio", Audio), ("stimulator", Touch), ("electrodes", Electrodes));

    public IReadOnlyList<string> Warnings() => Listed(
        ("profile", box.Patient.Problem),
        ("amplifier", box.Eeg.Amplifier.Status.Warning),
        ("serial", box.Serial.Problem),
        ("recording", box.Eeg.Journal.Problem),
        ("storage", box.Scribe.Problem));

    private static string[] Listed(params (string Part, string? Cause)[] parts) =>
        [.. parts.Where(part => part.Cause is not null).Select(part => $"{part.Part}: {part.Cause}")];
}
