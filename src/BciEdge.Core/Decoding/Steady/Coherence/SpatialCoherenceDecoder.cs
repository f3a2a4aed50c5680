using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>
/// Felix et al. 2015: attending to one ear raises coherence over the opposite hemisphere, so the rises, each weighted by its electrode's
/// place, add up to a vector that points away from the attended ear. Left scores its sideways part, right the negative, and idle zero.
/// </summary>
public sealed class SpatialCoherenceDecoder : IDecoder
{
    private readonly double[] tagsHz;
    private readonly int[] sides;
    private readonly Montage montage;
    private readonly int[] channels;
    private readonly double[] baseline;
    private readonly double gain;

    private SpatialCoherenceDecoder(DecodingTask task, IReadOnlyList<TrainingRun> runs)
    {
        Task = task;
        sides = Sides(task);
        tagsHz = TaggedTask.CheckedTags(task, runs, "spatial-coherence");
        montage = new Montage(runs[0].Eeg);
        CheckOptions(task, montage);

        // The mildest filter comes first, and so wins a tie.
        double?[] filters = task.SearchPca ? [.. Enumerable.Range(1, montage.Located.Length).Reverse().Select(count => (double?)count)] : [task.Pca];
        (CoherenceTrials trials, (channels, _)) = Measure(runs, filters)
            .Select(seen => (seen, Choice: task.SearchElectrodes ? seen.Search() : seen.Rate(task.UseAllChannels ? montage.Located : montage.Preferred)))
            .MaxBy(candidate => candidate.Choice.Hits);
        (Pca, baseline, gain) = (trials.Pca, trials.Baseline, trials.Gain(channels));
    }

    public DecodingTask Task { get; }

    /// <summary>The channels that make up the coherence vector.</summary>
    public IReadOnlyList<int> Channels => channels;

    /// <summary>The PCA filter in use, as given or as found; see <see cref="DecodingTask.Pca"/>.</summary>
    public double? Pca { get; }

    public static SpatialCoherenceDecoder Fit(DecodingTask task, IReadOnlyList<TrainingRun> runs) => new(task, runs);

    public IEpochScorer Open(SignalFormat format) => new Scorer(this, format);

    /// <summary>The working behind an epoch's score, or null where the epoch is not whole.</summary>
    public CoherenceMap? Map(Recording eeg, Epoch epoch)
    {
        if (!Stretch.TryCut(eeg, epoch, Task.Window, out Stretch stretch))
        {
            return null;
        }

        ScalpCoherence scalp = Scalp(eeg.Format, Pca is not null);
        double[] change = new double[baseline.Length];
        (double sideways, double forward) = Vector(scalp, stretch, change);
        double[] variances = scalp.Components?.Variances.ToArray() ?? [];
        double total = variances.Sum();
        return new CoherenceMap(change, sideways, forward, [.. variances.Select(variance => total > 0 ? Math.Max(0, variance) / total : 0)]);
    }

    private static int[] Sides(DecodingTask task)
    {
        int[] sides = [.. task.Classes.Select(decoded => decoded.IsIdle ? 0 : decoded.Name.ToUpperInvariant() switch { "LEFT" => 1, "RIGHT" => -1, _ => 2 })];
        return sides.Where(side => side != 0).Order().SequenceEqual([-1, 1])
            ? sides
            : throw new InputException("The spatial-coherence decoder needs exactly two classes, named left and right.");
    }

    private static void CheckOptions(DecodingTask task, Montage montage)
    {
        if (task.Overlap is not (>= 0 and <= 0.9))
        {
            throw new InputException($"An overlap of {task.Overlap} is outside 0 to 0.9.");
        }

        if (task.Pca is { } pca && !(pca is > 0 and < 1 || (double.IsInteger(pca) && pca >= 1 && pca <= montage.Located.Length)))
        {
            throw new InputException($"The PCA filter takes a count of 1 to {montage.Located.Length} components or a share below 1, not {pca}.");
        }
    }

    private static bool IsSilent(Stretch stretch, int[] channels)
    {
        foreach (int channel in channels)
        {
            if (!stretch.IsFlat(channel))
            {
                return false;
            }
        }

        return true;
    }

    private ScalpCoherence Scalp(SignalFormat format, bool filtered) => new(format, Task, tagsHz, filtered ? montage.Located : null);

    private IEnumerable<CoherenceTrials> Measure(IReadOnlyList<TrainingRun> runs, double?[] filters)
    {
        ScalpCoherence scalp = Scalp(runs[0].Eeg.Format, filters[0] is not null);
        List<(double[], int)>[] trials = [.. filters.Select(_ => new List<(double[], int)>())];
        var labels = new List<int>();
        foreach (TrainingRun run in runs)
        {
            foreach ((Epoch epoch, int label) in run.Epochs)
            {
                if (Stretch.TryCut(run.Eeg, epoch, Task.Window, out Stretch stretch) && !IsSilent(stretch, montage.Located))
                {
                    labels.Add(label);
                    scalp.Load(stretch);
                    for (int filter = 0; filter < filters.Length; filter++)
                    {
                        double[] coherence = new double[stretch.Channels];
                        scalp.Read(filters[filter], coherence);
                        trials[filter].Add((coherence, sides[label]));
                    }
                }
            }
        }

        TaggedTask.RequireEveryClass(Task, labels);
        return filters.Select((pca, filter) => new CoherenceTrials(montage, pca, trials[filter]));
    }

    private (double Sideways, double Forward) Vector(ScalpCoherence scalp, Stretch stretch, double[] change)
    {
        scalp.Load(stretch);
        scalp.Read(Pca, change);
        Learning.Dense.AddScaled(change, baseline, -1);
        (double sideways, double forward) = (0, 0);
        foreach (int channel in channels)
        {
            sideways += change[channel] * montage.Place(channel).X;
            forward += change[channel] * montage.Place(channel).Y;
        }

        return (sideways, forward);
    }

    private sealed class Scorer(SpatialCoherenceDecoder decoder, SignalFormat format) : StretchScorer(format, decoder.Task.Window)
    {
        private readonly ScalpCoherence scalp = decoder.Scalp(format, decoder.Pca is not null);
        private readonly double[] change = new double[format.ChannelCount];

        protected override bool TryScore(Stretch stretch, Span<double> scores)
        {
            if (IsSilent(stretch, decoder.channels))
            {
                return false;
            }

            double evidence = decoder.gain * decoder.Vector(scalp, stretch, change).Sideways;
            for (int index = 0; index < decoder.sides.Length; index++)
            {
                scores[index] = decoder.sides[index] == 0 ? 0 : decoder.sides[index] * evidence;
            }

            return true;
        }
    }
}
