using BciEdge.Simulation.Patients;

namespace BciEdge.Simulation.Bedside;

/// <summary>The virtual patient's wishes. All it knows of the box is what the box says, in the built-in English phrases.</summary>
public sealed class VirtualUser(VirtualPatient patient)
{
    private const string CallName = "Call for help";

    private string _spelt = "";

    public event Action<string>? Heard;

    /// <summary>False for someone who hears and feels everything but attends to nothing.</summary>
    public bool Cooperates { get; set; } = true;

    /// <summary>Which word, direction or finger stands for each option, as the box's explanation would have shown.</summary>
    public IReadOnlyList<int> Sources { get; set; } = [0, 1];

    public int Options => Sources.Count;

    /// <summary>The answer to the next question; null to give none.</summary>
    public int? Intent { get; set; }

    /// <summary>The names that lead to the wanted menu item; empty to choose nothing.</summary>
    public IReadOnlyList<string> MenuPath { get; set; } = [];

    public string Sentence { get; set; } = "";

    public bool WantsToWake
    {
        get;
        set
        {
            field = value;
            Attend(value ? Say(yes: true) : null);
        }
    }

    public void Hear(string text)
    {
        Heard?.Invoke(text);
        int? choice = text switch
        {
            "Left." => 0,
            "Right." => 1,
            "Your answer." => Intent,
            "Shall I call for help?" => Say(MenuPath is [.., CallName]),
            _ when Between(text, "Number ", ".") is { } number && int.TryParse(number, out int option) => option - 1,
            _ when text.Contains("standby", StringComparison.Ordinal) => WantsToWake ? Say(yes: true) : null,
            _ when text.Split(". To confirm, attend ") is [var what, var rest] => Say(Meant(what) == rest.StartsWith("left", StringComparison.Ordinal)),
            _ when Between(text, "Is it: ", "?") is { } offered => MenuPath.Count == 0 ? null : Say(offered.Split("; ").Intersect(MenuPath).Any()),
            _ when Between(text, "You chose: ", ". Is that right?") is { } chosen => MenuPath.Count == 0 ? null : Say(chosen == MenuPath[^1]),
            _ when Between(text, "Up to ", "?") is { } pivot => Say(Rank(NextSymbol()) <= Rank(pivot)),
            _ => FollowSpelling(text),
        };
        Attend(choice);
    }

    private static string? Between(string text, string start, string end) =>
        text.StartsWith(start, StringComparison.Ordinal) && text.EndsWith(end, StringComparison.Ordinal) ? text[start.Length..^end.Length] : null;

    private static int Rank(string symbol) => symbol switch { "space" => 0, "delete" => 27, "done" => 28, _ => symbol[0] - 'A' + 1 };

    private void Attend(int? option) => patient.Attending = Cooperates && option < Options ? Sources[option.Value] : null;

    /// <summary>With six directions, straight left and straight right.</summary>
    private int Say(bool yes) => yes ? Options / 4 : Options - 1 - (Options / 4);

    private bool Meant(string what) => what switch
    {
        "Wake up" => WantsToWake,
        CallName => MenuPath is [.., CallName],
        _ => what == (Options > 2 ? $"Number {Intent + 1}" : Intent == 0 ? "Yes" : "No"),
    };

    private string NextSymbol() => !Sentence.StartsWith(_spelt, StringComparison.OrdinalIgnoreCase) ? "delete"
        : _spelt.Length == Sentence.Length ? "done"
        : Sentence[_spelt.Length] == ' ' ? "space"
        : $"{char.ToUpperInvariant(Sentence[_spelt.Length])}";

    private int? FollowSpelling(string text)
    {
        _spelt = text switch
        {
            "Deleted." => _spelt[..Math.Max(0, _spelt.Length - 1)],
            "Added space." => _spelt + " ",
            _ when Between(text, "Added ", ".") is { } letter => _spelt + letter,
            _ => text.StartsWith("The message is", StringComparison.Ordinal) ? "" : _spelt,
        };
        return null;
    }
}
