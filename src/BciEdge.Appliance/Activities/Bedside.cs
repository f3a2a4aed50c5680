using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Appliance.Gate;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Pipeline;
using BciEdge.Appliance.Profiles;
using BciEdge.Appliance.Recordings;
using BciEdge.Appliance.Serial;
using BciEdge.Appliance.Storage;
using BciEdge.Core.Decisions;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Activities;

/// <summary>The assembled pipeline that the activities work with, and what they tell the outside about their work.</summary>
internal sealed class Bedside : IDisposable
{
    private readonly Recorder? _recorder;

    public Bedside(Settings settings, BoxParts parts)
    {
        (Settings, Parts) = (settings, parts);
        StorageSettings storage = settings.Storage;
        var phrases = Phrases.For(settings.Patient);
        Loop = new BoxLoop(parts.Clock, parts.InVirtualTime);
        Scribe = new Scribe(parts.Log, parts.RenderReport is null ? null : storage.QuestionLog);
        _recorder = storage.Record == RecordPolicy.Never ? null : new Recorder(
            new RecorderOptions(storage.Recordings, storage.QuotaMegabytes * 1_000_000L, storage.RotateMinutes * 60, parts.InVirtualTime),
            parts.Amplifier.Format,
            parts.WallClock);
        Eeg = new EegStream(parts.Amplifier, parts.Clock, history => new Journal(_recorder, storage.Record, history, parts.Amplifier.Format));
        Serial = new SerialChannel(parts.Serial, settings.Output.Serial.Mode);
        Outputs = new OutputGate(settings.Output, parts.Lines, Serial, parts.Clock);
        Stimuli = new StimulusGate(settings.Audio, parts.Sound, parts.Touch, parts.Lights);
        Guide = new Guide(phrases, parts.Voice, Stimuli, Loop, text => LastSpoken = text);
        Patient = new PatientMemory(settings, Eeg.Format, Loop);
        Presenter = new Presenter(this);
    }

    public Settings Settings { get; }

    public BoxParts Parts { get; }

    public BoxLoop Loop { get; }

    public Scribe Scribe { get; }

    public EegStream Eeg { get; }

    public SerialChannel Serial { get; }

    public OutputGate Outputs { get; }

    public StimulusGate Stimuli { get; }

    public Guide Guide { get; }

    public PatientMemory Patient { get; }

    public Presenter Presenter { get; }

    public HostTime Now => Parts.Clock.Now;

    public bool IsSimulated => Eeg.Amplifier.Status.IsEmulated;

    public string LastSpoken { get; private set; } = "";

    public ProgressReport? Progress { get; set; }

    public Question? Question { get; set; }

    public QuestionReport? LastQuestion { get; set; }

    public MessageReport? LastMessage { get; private set; }

    /// <summary>What whoever requested the running task gets when it ends.</summary>
    public Reply Outcome { get; set; } = new();

    /// <summary>Why the running activity is being cancelled.</summary>
    public NoAnswer Interruption { get; set; }

    /// <summary>Keeps what the patient has said through the menu or the speller, for a carer who was not there to hear it.</summary>
    public void Relay(string text)
    {
        LastMessage = new MessageReport(Parts.WallClock(), text);
        Scribe.Log(LastMessage);
    }

    /// <summary>Writes the outcome's page off the signal path, and returns where it will be.</summary>
    public string? WriteReport(string kind, Reply reply)
    {
        if (Parts.RenderReport is not { } render)
        {
            return null;
        }

        string path = Path.Combine(Settings.Storage.Reports, $"{Settings.Patient.Name}-{Parts.WallClock():yyyyMMdd-HHmmss}-{kind}.html");
        Scribe.Write(() => PrivateFiles.Write(path, System.Text.Encoding.UTF8.GetBytes(render(reply))));
        return path;
    }

    public void Dispose()
    {
        _recorder?.Dispose();
        Scribe.Dispose();
    }
}
