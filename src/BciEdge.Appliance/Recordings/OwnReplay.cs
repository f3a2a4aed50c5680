using BciEdge.Appliance.Profiles;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Signal;
using BciEdge.Formats;

namespace BciEdge.Appliance.Recordings;

/// <param name="Recorded">What the box decided at the time; null if the recording ends first.</param>
/// <param name="WasSent">The gate released it at the time, as A, B or an option.</param>
public sealed record ReplayedQuestion(double OnsetSeconds, StepShape Shape, Answer Answer, Answer? Recorded, bool WasSent);

/// <summary>Asks the questions in one of the box's own recordings again, from its samples and the profile that it names.</summary>
public sealed class OwnReplay
{
    private readonly Dictionary<(string Profile, uint Dropped, int Version), Calibration> _fitted = [];

    public IEnumerable<ReplayedQuestion> Replay(string path)
    {
        Recording eeg = RecordingFile.Load(path);
        if (!eeg.Events.Any(note => note.Label.StartsWith("rate ", StringComparison.Ordinal) || Is(note, Annotations.QuestionWord)))
        {
            throw new InputException($"{path}: this is not one of the box's own recordings, so it needs --train, --decoder and --class.");
        }

        return eeg.Events.Where(note => Is(note, Annotations.QuestionWord)).Select(start => Replay(path, eeg, start));
    }

    private static bool Is(RecordedEvent note, string word) => note.Label.StartsWith(word, StringComparison.Ordinal);

    private ReplayedQuestion Replay(string path, Recording eeg, RecordedEvent start)
    {
        try
        {
            // A question's lead-in can reach back into the one before, so its notes are found by number, not by place.
            QuestionHeader header = Annotations.ReadQuestion(start.Label);
            RecordedEvent[] notes = [.. eeg.Events.Where(note => Annotations.BelongsTo(note.Label, header.Number))];
            Calibration calibration = CalibrationFor(path, eeg.Format, header);
            StepShape shape = calibration.Recipe.Shape;
            var question = new Question(calibration, eeg.Format, header.Rule);
            Observation[] seen = [.. notes.Where(note => Is(note, Annotations.EpochWord)).Select(note => Annotations.ReadEpoch(note, shape.Options, eeg.Format.SampleRateHz))];
            if (seen.Length > 0)
            {
                CuedTrial.Cut(null, eeg, seen, question.Window, start.Position.Nearest).PlayTo(question);
            }

            Answer? recorded = notes.Where(note => Is(note, Annotations.DecisionWord)).Select(note => Annotations.ReadDecision(note.Label, header.Rule.Mode)).FirstOrDefault();

            // A stop or a fault is not in the EEG, so only the recording can tell of it.
            NoAnswer cutShort = recorded?.Reason is { } reason and not (NoAnswer.Timeout or NoAnswer.Inattentive) ? reason : NoAnswer.Stopped;
            return new ReplayedQuestion(
                (seen.Length > 0 ? seen[0].Epoch.Onset : start.Position).Index / eeg.Format.SampleRateHz,
                shape,
                question.Answer ?? Answer.None(header.Rule.Mode, cutShort),
                recorded,
                notes.Any(note => Is(note, Annotations.OutputWord + "option")));
        }
        catch (FormatException error)
        {
            throw new InputException($"{path}: the question at {start.Position.Index / eeg.Format.SampleRateHz:0.0} s cannot be replayed: {error.Message}.", error);
        }
    }

    private Calibration CalibrationFor(string path, SignalFormat format, QuestionHeader header)
    {
        var key = (header.Profile, header.Dropped, header.Version);
        if (_fitted.TryGetValue(key, out Calibration? known))
        {
            return known;
        }

        string copy = ProfileStore.CopyPath(Path.GetDirectoryName(Path.GetFullPath(path))!, header.Profile);
        Profile profile = File.Exists(copy)
            ? ProfileFile.Read(ProfileFile.ReadBytes(copy), copy)
            : throw new InputException($"{path}: its profile is missing. Copy {Path.GetFileName(copy)} from the box's recordings folder to beside it.");
        return profile.Setup is { } setup && setup.Format.ChannelCount == format.ChannelCount
            ? _fitted[key] = Calibration.Fit(Recipe.For(setup.Paradigm, header.Dropped) with { Revision = header.Version }, profile.Trials)
            : throw new FormatException("its profile was made with other channels");
    }
}
