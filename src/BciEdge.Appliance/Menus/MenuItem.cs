namespace BciEdge.Appliance.Menus;

internal enum MenuAction
{
    Call,
    Questions,
    Spell,
    Switch,
    Sleep,
}

/// <summary>A list of further items, an action, or else a sentence to say for the patient.</summary>
internal sealed record MenuItem(string Name, string Sentence, MenuAction? Action, IReadOnlyList<MenuItem> Children);
