namespace BciEdge.Formats.Edf;

/// <summary>
/// Biosig refuses a whole file that has more than 255 different event texts, but reads only the first text of each list.
/// So once a file has had its share, a new text goes second, behind a fixed stand-in.
/// </summary>
internal sealed class LabelBudget
{
    private const int MostTexts = 250;

    private readonly HashSet<ulong> _seen = new(MostTexts);

    public static ReadOnlySpan<byte> StandIn => "(event)\u0014"u8;

    public void Reset() => _seen.Clear();

    /// <summary>Keeps FNV-1a hashes in place of the texts, so that it allocates nothing.</summary>
    public bool NeedsStandIn(ReadOnlySpan<byte> text)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte letter in text)
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        if (_seen.Count < MostTexts)
        {
            _seen.Add(hash);
        }

        return !_seen.Contains(hash);
    }
}
