using BciEdge.Analysis.Evaluation;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Statistics;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>Everything that Tonin's study finds in one person's recording. Trials with eye movements take no part.</summary>
internal sealed record AlphaPerson
{
    /// <summary>The envelope of a 3 Hz band says little that is new within 100 ms.</summary>
    public const int StepsPerConsistencySample = 2;

    public required string Recording { get; init; }

    public required int Trials { get; init; }

    public required int Dropped { get; init; }

    /// <summary>The names of the sub-band features, such as "PO7 10 Hz".</summary>
    public required IReadOnlyList<string> Features { get; init; }

    public required IReadOnlyDictionary<Approach, ApproachResult> Approaches { get; init; }

    /// <summary>The <c>alpha</c> decoder on the same trials and folds.</summary>
    public required Auc Default { get; init; }

    public required Consistency Consistency { get; init; }

    public required IReadOnlyDictionary<string, double[]> Topography { get; init; }

    public static AlphaPerson Of(TrainingRun run, DecodingTask task, int seed)
    {
        AlphaTrials trials = AlphaTrials.Of(task, [run]);
        EnvelopeMeter meter = EnvelopeMeter.ForPaper(task, trials);
        var clean = new TrainingRun(run.Eeg, [.. trials.Clean.Select(trial => trial.Labelled)]);
        Dictionary<LabelledEpoch, double[][]> envelopes = trials.Clean
            .DistinctBy(trial => trial.Labelled)
            .ToDictionary(trial => trial.Labelled, trial => meter.Measure(trial.Frames.Span, trial.MicrovoltsPerCount));
        return new AlphaPerson
        {
            Recording = run.Eeg.Name,
            Trials = run.Epochs.Count,
            Dropped = run.Epochs.Count - clean.Epochs.Count,
            Features =
            [
                .. meter.Channels.SelectMany(
                    _ => meter.Bands, (site, band) => $"{Electrodes.Normalise(trials.Format.Channels[site.Channel])} {band.CentreHz} Hz"),
            ],
            Approaches = Enum.GetValues<Approach>().ToDictionary(
                approach => approach, approach => new ApproachValidation(approach, task.Window, meter.Bands.Count, envelopes).Run(clean)),
            Default = Evaluator.CrossValidate(Decoders.Named("alpha"), task, [clean]).Auc!.Value,
            Consistency = Consistency.Of(
                [.. clean.Epochs.Select(trial => envelopes[trial].Where((_, step) => step % StepsPerConsistencySample == 0).ToArray())],
                [.. clean.Epochs.Select(trial => trial.Class)],
                Seeds.Generator(seed)),
            Topography = AlphaTopography.Of(run.Eeg, trials, task.Window),
        };
    }
}
