namespace BciEdge.Core.Spelling;

/// <summary>Converts between symbols and text, which is lower-case a to z and spaces.</summary>
public static class Alphabet
{
    internal const int Count = (int)Symbol.Done + 1;

    private const string Accented = "áàâãäéêèíóôõöúüçñ";
    private const string Unaccented = "aaaaaeeeioooouucn";

    /// <summary>The character that a symbol writes; null for undo and done.</summary>
    public static char? Character(this Symbol symbol) => symbol switch
    {
        Symbol.Space => ' ',
        <= Symbol.Z => (char)('a' + symbol - Symbol.A),
        _ => null,
    };

    /// <summary>A sentence as it would be spelled: without capitals, accents, digits or punctuation, and with single spaces.</summary>
    public static string Plain(string sentence)
    {
        IEnumerable<char> characters = sentence.ToLowerInvariant()
            .Select(each => Accented.IndexOf(each) is >= 0 and int index ? Unaccented[index] : each)
            .Select(each => char.IsWhiteSpace(each) || each == '-' ? ' ' : each)
            .Where(each => each == ' ' || char.IsAsciiLetterLower(each));
        return string.Join(' ', string.Concat(characters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    internal static Symbol SymbolOf(char character) => character == ' ' ? Symbol.Space : Symbol.A + (character - 'a');
}
