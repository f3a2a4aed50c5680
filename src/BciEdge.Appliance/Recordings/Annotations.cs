using System.Globalization;
using System.Text.Unicode;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;

namespace BciEdge.Appliance.Recordings;

/// <summary>What a replay needs to ask a question again.</summary>
/// <param name="Profile">The digest of the profile whose copy lies beside the recording.</param>
/// <param name="Version">The <see cref="Recipe.Revision"/> that decided it.</param>
internal sealed record QuestionHeader(int Number, DecisionRule Rule, string Profile, uint Dropped, int Version = Recipe.NewestRevision);

/// <summary>The wording of the box's own annotations: a word, then <c>name=value</c> fields. Numbers are written in full, to read back exactly.</summary>
internal static class Annotations
{
    public const string QuestionWord = "question ";
    public const string EpochWord = "epoch ";
    public const string DecisionWord = "decision ";
    public const string OutputWord = "output ";

    public static string Write(QuestionHeader header) =>
        $"{QuestionWord}number={header.Number} version={header.Version} mode={Names.Of(header.Rule.Mode)} level={header.Rule.Level} steps={header.Rule.Steps} "
        + $"credit={header.Rule.Credit} dropped={header.Dropped} profile={header.Profile}";

    public static string Write(Answer answer, int question) => answer.Reason is { } reason
        ? $"{DecisionWord}none={Names.Of(reason)} question={question}"
        : $"{DecisionWord}option={answer.Option} confidence={answer.Confidence:0.0000} question={question}";

    public static string WriteOutput(Answer answer, bool isCall, int question) => $"{OutputWord}{(isCall ? "call" : $"option={answer.Option}")} question={question}";

    public static bool BelongsTo(string label, int question) =>
        label.EndsWith($" question={question}", StringComparison.Ordinal) || label.EndsWith($" question={question} void", StringComparison.Ordinal);

    /// <param name="question">Zero in a cued trial.</param>
    public static int WriteEpoch(Span<byte> text, Observation seen, int question)
    {
        Epoch epoch = seen.Epoch;
        Utf8.TryWrite(text, $"{EpochWord}option={seen.Option} rate={epoch.RateHz} tag={epoch.TagSeconds} question={question}{(seen.IsVoid ? " void" : "")}", out int length);
        return length;
    }

    /// <summary>The readers throw <see cref="FormatException"/>.</summary>
    public static QuestionHeader ReadQuestion(string label)
    {
        int version = (int)Number(label, "version", 1, int.MaxValue);
        if (version > Recipe.NewestRevision)
        {
            throw new FormatException("it was written by a newer version of bciedge");
        }

        var rule = new DecisionRule(
            Name<DecisionMode>(label, "mode"), Number(label, "level", 0, 1), (int)Number(label, "steps", 1, 10_000), Number(label, "credit", -1e3, 1e3));
        string profile = Field(label, "profile") is { Length: 16 } digest && digest.All(char.IsAsciiHexDigit) ? digest : throw Damaged("profile");
        return new QuestionHeader((int)Number(label, "number", 1, int.MaxValue), rule, profile, (uint)Number(label, "dropped", 0, uint.MaxValue), version);
    }

    public static Observation ReadEpoch(RecordedEvent note, int options, double nominalRateHz) => new(
        new Epoch(Observation.Snap(note.Position), Number(note.Label, "rate", nominalRateHz / 2, nominalRateHz * 2), Number(note.Label, "tag", 0, 1e4)),
        (int)Number(note.Label, "option", 0, options - 1),
        note.Label.EndsWith(" void", StringComparison.Ordinal));

    public static Answer ReadDecision(string label, DecisionMode mode) => Field(label, "none") is null
        ? new Answer(mode, (int)Number(label, "option", 0, 7), null, Number(label, "confidence", 0, 1))
        : Answer.None(mode, Name<NoAnswer>(label, "none"));

    private static string? Field(string label, string name) =>
        label.Split(' ').FirstOrDefault(field => field.StartsWith(name + "=", StringComparison.Ordinal))?[(name.Length + 1)..];

    private static double Number(string label, string name, double least, double most) =>
        double.TryParse(Field(label, name), CultureInfo.InvariantCulture, out double value) && value >= least && value <= most ? value : throw Damaged(name);

    private static T Name<T>(string label, string name)
        where T : struct, Enum => Names.Parse<T>(Field(label, name) ?? "") ?? throw Damaged(name);

    private static FormatException Damaged(string name) => new($"its field '{name}' is missing or out of range");
}
