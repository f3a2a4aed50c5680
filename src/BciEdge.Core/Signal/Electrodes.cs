namespace BciEdge.Core.Signal;

/// <summary>
/// Names and places of the 10-20 and 10-10 electrodes on a spherical head (Oostenveld and Praamstra 2001,
/// "The five percent electrode system for high-resolution EEG and ERP measurements").
/// </summary>
public static class Electrodes
{
    private const double Degree = Math.PI / 180;

    /// <summary>A tenth of the way from nasion to inion, where the eight tenths from Fpz to Oz make a half turn.</summary>
    private const double Step = 22.5 * Degree;

    private static readonly Dictionary<string, (string Name, ElectrodePosition Position)> Sites = LayOut();

    /// <summary>The 10-10 name of a channel: "EEG t3-REF" gives "T7". A label that names no electrode is only trimmed.</summary>
    public static string Normalise(string name) => Sites.TryGetValue(Stem(name), out var site) ? site.Name : name.Trim();

    public static bool Same(string a, string b) => string.Equals(Normalise(a), Normalise(b), StringComparison.OrdinalIgnoreCase);

    public static bool TryLocate(string name, out ElectrodePosition position)
    {
        bool known = Sites.TryGetValue(Stem(name), out var site);
        position = site.Position;
        return known;
    }

    /// <summary>The index of the first channel at the named electrode, or -1.</summary>
    public static int IndexOf(IReadOnlyList<string> channels, string name)
    {
        for (int index = 0; index < channels.Count; index++)
        {
            if (Same(channels[index], name))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Drops a type prefix, padding dots and a common reference. A bipolar pair such as Fp1-F7 has no one place, and is kept.</summary>
    private static string Stem(string name)
    {
        string stem = name.Trim().TrimEnd('.');
        if (stem.StartsWith("EEG", StringComparison.OrdinalIgnoreCase))
        {
            stem = stem[3..].TrimStart(' ', '-', '_', ':', '.');
        }

        int mark = stem.IndexOfAny(['-', ':', '_', '/']);
        return mark > 0 && IsCommonReference(stem[(mark + 1)..].Trim()) ? stem[..mark].Trim() : stem;
    }

    private static bool IsCommonReference(string name) => name.ToUpperInvariant()
        is "REF" or "LE" or "AR" or "AV" or "AVG" or "CAR" or "A1" or "A2" or "A12" or "A1A2" or "M1" or "M2" or "M1M2";

    private static Dictionary<string, (string, ElectrodePosition)> LayOut()
    {
        var sites = new Dictionary<string, (string, ElectrodePosition)>(StringComparer.OrdinalIgnoreCase);
        void Add(string name, ElectrodePosition position) => sites[name] = (name, position);
        void AddPair(string row, int even, ElectrodePosition right)
        {
            Add($"{row}{even}", right);
            Add($"{row}{even - 1}", right with { X = -right.X });
        }

        string[] rows = ["N", "Fp", "AF", "F", "FC", "C", "CP", "P", "PO", "O", "I"];
        for (int index = 0; index < rows.Length; index++)
        {
            string row = rows[index];
            var middle = new ElectrodePosition(0, Math.Sin((5 - index) * Step), Math.Cos((5 - index) * Step));
            double fromNose = 18 * Degree * index;
            Add($"{row}z", middle);
            if (row is "Fp" or "O")
            {
                AddPair(row, 2, OnRing(4 * Step, fromNose));
                AddPair(row, 10, OnRing(5 * Step, fromNose));
            }
            else if (row is not ("N" or "I"))
            {
                string temporal = row switch { "FC" => "FT", "C" => "T", "CP" => "TP", _ => row };
                ElectrodePosition edge = OnRing(4 * Step, fromNose);
                for (int quarter = 1; quarter < 4; quarter++)
                {
                    AddPair(row, 2 * quarter, AlongRow(middle, edge, quarter / 4.0));
                }

                AddPair(temporal, 8, edge);
                AddPair(temporal, 10, OnRing(5 * Step, fromNose));
            }
        }

        AddPair("I", 2, OnRing(5 * Step, 162 * Degree));
        AddPair("A", 2, OnRing(120 * Degree, 90 * Degree));
        AddPair("M", 2, OnRing(120 * Degree, 110 * Degree));
        (sites["T3"], sites["T4"], sites["T5"], sites["T6"]) = (sites["T7"], sites["T8"], sites["P7"], sites["P8"]);
        return sites;
    }

    private static ElectrodePosition OnRing(double fromVertex, double fromNose) =>
        new(Math.Sin(fromVertex) * Math.Sin(fromNose), Math.Sin(fromVertex) * Math.Cos(fromNose), Math.Cos(fromVertex));

    /// <summary>A share of the way from the midline to the edge, along the circle through both ends of a row and its middle.</summary>
    private static ElectrodePosition AlongRow(ElectrodePosition middle, ElectrodePosition edge, double share)
    {
        double height = double.Hypot(middle.Y - edge.Y, middle.Z - edge.Z);
        double radius = ((edge.X * edge.X) + (height * height)) / (2 * height);
        double angle = share * Math.Atan2(edge.X, radius - height);
        double drop = radius * (1 - Math.Cos(angle)) / height;
        return new(radius * Math.Sin(angle), double.Lerp(middle.Y, edge.Y, drop), double.Lerp(middle.Z, edge.Z, drop));
    }
}
