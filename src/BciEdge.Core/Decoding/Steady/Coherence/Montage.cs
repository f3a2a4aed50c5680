using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>The channels of a recording whose place on the scalp is known.</summary>
internal sealed class Montage
{
    private static readonly string[] Paper = ["T3", "F3", "P3", "O1", "T4", "P4", "O2", "Fz", "Pz"];

    private readonly (double X, double Y)[] _places;

    public Montage(Recording eeg)
    {
        IReadOnlyList<string> names = eeg.Format.Channels;
        Located = [.. Enumerable.Range(0, names.Count).Where(channel => Electrodes.TryLocate(names[channel], out _))];
        _places = [.. names.Select(name => Electrodes.TryLocate(name, out ElectrodePosition position) ? position.OnMap : default)];
        if (Located.All(channel => Math.Abs(_places[channel].X) < 1e-6))
        {
            throw new InputException(
                $"{eeg.Name}: spatial coherence needs channels off the midline with 10-20 or 10-10 names, such as T3 and T4, " +
                $"but these are {string.Join(", ", names)}.");
        }

        int[] paper = [.. Paper.Select(name => Electrodes.IndexOf(names, name)).Order()];
        Preferred = paper.Contains(-1) ? Located : paper;
    }

    public int[] Located { get; }

    /// <summary>The nine electrodes that Felix et al. found best if all are there, otherwise every located one.</summary>
    public int[] Preferred { get; }

    /// <summary>A·e^(jθ): the distance and direction from Cz, with x towards the right ear.</summary>
    public (double X, double Y) Place(int channel) => _places[channel];
}
