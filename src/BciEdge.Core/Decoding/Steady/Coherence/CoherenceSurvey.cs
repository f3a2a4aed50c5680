using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>
/// The coherence of every usable trial. Measuring uses no labels, so it is done once, and rules are then learnt from any subset.
/// </summary>
public sealed class CoherenceSurvey
{
    private readonly DecodingTask _task;
    private readonly double[] _tagsHz;
    private readonly Montage _montage;

    /// <param name="filters">The settings of <see cref="DecodingTask.Pca"/> to measure under.</param>
    public CoherenceSurvey(DecodingTask task, IReadOnlyList<TrainingRun> runs, IReadOnlyList<double?> filters)
    {
        _task = task;
        Sides = SidesOf(task);
        _tagsHz = TaggedTask.CheckedTags(task, runs, "spatial-coherence");
        _montage = new Montage(runs[0].Eeg);
        Check(task.Overlap, filters, _montage.Located.Length);

        ScalpCoherence scalp = Scalp(runs[0].Eeg.Format, filters.Any(pca => pca is not null));
        var trials = new List<(CoherenceTrial Trial, int Class)>();
        foreach (TrainingRun run in runs)
        {
            foreach ((Epoch epoch, int label) in run.Epochs)
            {
                if (Stretch.TryCut(run.Eeg, epoch, task.Window, out Stretch stretch) && !stretch.IsFlat())
                {
                    scalp.Load(stretch);
                    trials.Add(
                        (new(Sides[label], [.. filters.Select(pca => (pca, scalp.Read(pca).ToArray()))], scalp.VarianceShares()), label));
                }
            }
        }

        TaggedTask.RequireEveryClass(task, trials.Select(entry => entry.Class));
        Trials = [.. trials.Select(entry => entry.Trial)];
    }

    /// <summary>In the order of the runs and their epochs, less any that is flat or not whole.</summary>
    public IReadOnlyList<CoherenceTrial> Trials { get; }

    /// <summary>The <see cref="CoherenceTrial.Side"/> of each class.</summary>
    public IReadOnlyList<int> Sides { get; }

    /// <summary>Every count of components that a recording allows, the mildest filter first.</summary>
    public static double?[] ComponentCounts(Recording eeg) =>
        [.. Enumerable.Range(1, new Montage(eeg).Located.Length).Reverse().Select(count => (double?)count)];

    /// <summary>The rule that gets the most of the given trials right. Of filters that tie, the first wins.</summary>
    public CoherenceRule Learn(IReadOnlyList<CoherenceTrial> trials, IEnumerable<double?> filters, bool searchElectrodes)
    {
        int[]? channels = searchElectrodes ? null : _task.UseAllChannels ? _montage.Located : _montage.Preferred;
        return filters.Select(pca => new CoherenceRule(_montage, trials, pca, channels)).MaxBy(rule => rule.Hits)!;
    }

    internal ScalpCoherence Scalp(SignalFormat format, bool filtered) => new(format, _task, _tagsHz, filtered ? _montage.Located : null);

    private static int[] SidesOf(DecodingTask task)
    {
        int[] sides = [.. task.Classes.Select(one =>
            one.IsIdle ? 0 : one.Name.ToUpperInvariant() switch { "LEFT" => 1, "RIGHT" => -1, _ => 2 })];
        return sides.Where(side => side != 0).Order().SequenceEqual([-1, 1])
            ? sides
            : throw new InputException("The spatial-coherence decoder needs exactly two classes, named left and right.");
    }

    private static void Check(double overlap, IReadOnlyList<double?> filters, int channels)
    {
        if (overlap is not (>= 0 and <= 0.9))
        {
            throw new InputException($"An overlap of {overlap} is outside 0 to 0.9.");
        }

        foreach (double pca in filters.OfType<double>())
        {
            if (!(pca is > 0 and < 1 || (double.IsInteger(pca) && pca >= 1 && pca <= channels)))
            {
                throw new InputException($"The PCA filter takes a count of 1 to {channels} components or a share below 1, not {pca}.");
            }
        }
    }
}
