using BciEdge.Appliance.Configuration;
using BciEdge.Core;

namespace BciEdge.Appliance.Guidance;

/// <summary>A language's phrases, with those of the user's own file laid over them.</summary>
internal sealed class Phrases
{
    public const int LongestText = 300;

    private const string Blank = "{0}";

    private readonly Dictionary<Phrase, string> _texts = [];

    public Phrases(string language, IEnumerable<EditableLine> own)
    {
        foreach (EditableLine line in EditableText.BuiltIn($"phrases-{language}.txt"))
        {
            _texts[KeyOf(line)] = line.Value!;
        }

        var seen = new HashSet<Phrase>();
        foreach (EditableLine line in own)
        {
            Phrase phrase = KeyOf(line);
            string? cause = line.Value switch
            {
                null or "" => "needs \"=\" and then its text",
                { Length: > LongestText } => $"is longer than {LongestText} characters",
                _ when HasBlank(_texts[phrase]) != HasBlank(line.Value) => $"must {(HasBlank(line.Value) ? "not " : "")}contain {Blank}",
                _ => seen.Add(phrase) ? null : "is given twice",
            };
            _texts[phrase] = cause is null ? line.Value! : throw new InputException($"{line.Place}: the phrase '{line.Name}' {cause}.");
        }
    }

    public static IReadOnlyList<string> Languages { get; } = ["en", "pt-BR"];

    public static Phrases For(PatientSettings patient) => new(patient.Language, patient.PhraseFile is { } path ? EditableText.FromFile(path) : []);

    public string Text(Phrase phrase, string detail = "") => _texts[phrase].Replace(Blank, detail, StringComparison.Ordinal);

    private static bool HasBlank(string text) => text.Contains(Blank, StringComparison.Ordinal);

    private static Phrase KeyOf(EditableLine line) => Names.Parse<Phrase>(line.Name)
        ?? throw new InputException($"{line.Place}: unknown phrase '{line.Name}'. Did you mean '{NearestWord.To(line.Name, Names.All<Phrase>())}'?");
}
