using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Eyes;

/// <summary>A signal that shows eye movements: one channel, less another if there is one.</summary>
/// <param name="Share">Roughly how much of the EOG reaches it; null for true EOG electrodes.</param>
internal readonly record struct EyeLead(int Channel, int? Against, double? Share);

/// <summary>Finds the horizontal and the vertical EOG in a montage, from frontal EEG where it has no EOG electrodes.</summary>
internal static class EyeLeads
{
    private static readonly (string Left, string Right, double Share)[] Sideways =
    [
        ("F9", "F10", 0.8), ("F7", "F8", 0.6), ("AF7", "AF8", 0.6), ("FT7", "FT8", 0.4), ("F5", "F6", 0.4), ("Fp1", "Fp2", 0.3),
        ("F3", "F4", 0.3), ("T7", "T8", 0.3), ("FC5", "FC6", 0.3), ("C3", "C4", 0.3),
    ];

    private static readonly (string Site, double Share)[] Upright =
        [("Fpz", 1), ("Fp1", 1), ("Fp2", 1), ("AFz", 0.7), ("AF7", 0.7), ("AF3", 0.7), ("Fz", 0.4), ("F3", 0.4), ("F4", 0.4)];

    public static bool IsEog(string channel) =>
        channel.Contains("EOG", StringComparison.OrdinalIgnoreCase)
        || channel.ToUpperInvariant().Split('-', ' ').Any(word => word is "LOC" or "ROC" or "LO1" or "LO2" or "IO1" or "IO2" or "SO1" or "SO2");

    internal static EyeLead[] Of(IReadOnlyList<string> channels)
    {
        int[] eog = [.. Enumerable.Range(0, channels.Count).Where(index => IsEog(channels[index]))];
        int[] horizontal = Named("HEOG", "EOGH", "EOGHORIZONTAL", "HORIZONTALEOG");
        int[] vertical = Named("VEOG", "EOGV", "EOGVERTICAL", "VERTICALEOG");
        int[] single = [.. eog.Except(horizontal).Except(vertical)];

        List<EyeLead> leads = [.. horizontal.Concat(vertical).Select(channel => new EyeLead(channel, null, null))];
        leads.AddRange(single is [int only]
            ? [new EyeLead(only, null, null)]
            : single.SelectMany((first, index) => single.Skip(index + 1).Select(second => new EyeLead(first, second, null))));

        // Only three electrodes around the eyes are sure to span both directions.
        if (horizontal.Length == 0 && single.Length < 3)
        {
            leads.AddRange(Sideways
                .Select(pair => new EyeLead(Find(pair.Left), Find(pair.Right), pair.Share))
                .Where(lead => lead is { Channel: >= 0, Against: >= 0 })
                .Take(1));
        }

        if (vertical.Length == 0 && single.Length < 3)
        {
            int? behind = Find("Cz") is >= 0 and int vertex ? vertex : null;
            leads.AddRange(Upright.Select(site => new EyeLead(Find(site.Site), behind, site.Share)).Where(lead => lead.Channel >= 0).Take(1));
        }

        return [.. leads];

        int Find(string site) => Electrodes.IndexOf(channels, site);

        int[] Named(params string[] names) =>
            [.. eog.Where(index => names.Contains(string.Concat(channels[index].Where(char.IsLetterOrDigit)).ToUpperInvariant()))];
    }
}
