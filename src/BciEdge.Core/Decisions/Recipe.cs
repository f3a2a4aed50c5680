using BciEdge.Core.Decoding;
using BciEdge.Core.Paradigms;

namespace BciEdge.Core.Decisions;

/// <summary>Everything, apart from the trials, that decides what a calibration learns.</summary>
/// <param name="Dropped">Bit n leaves channel n out.</param>
public sealed record Recipe(DecoderKind Kind, DecodingTask Task, StepShape Shape, double StepSeconds, uint Dropped = 0)
{
    /// <summary>Rises with every change that makes the same EEG decide differently.</summary>
    public const int NewestRevision = 2;

    /// <summary>A replay asks for the one that made its recording. The first neither follows a tag's latency nor caps a weak side's stake.</summary>
    public int Revision { get; init; } = NewestRevision;

    public static Recipe For(Paradigm paradigm, uint dropped = 0) =>
        new(Decoders.Named(paradigm.Decoder), paradigm.Task(), paradigm.Plan.Shape(), paradigm.Plan.StepSeconds(), dropped);

    internal StepDecoder Fit(IReadOnlyList<CuedTrial> trials)
    {
        var channels = new ChannelSubset(trials[0].Eeg.Format.ChannelCount, Dropped);
        TrainingRun[] runs = [.. trials.Select(trial => new TrainingRun(channels.Of(trial.Eeg), Label(trial)))];
        return new StepDecoder(Kind.Fit(Task with { HasFixedLatency = Revision == 1 }, runs), Shape, channels);
    }

    private LabelledEpoch[] Label(CuedTrial trial) =>
    [
        .. trial.Observations.Where(seen => !seen.IsVoid).Select(seen => new LabelledEpoch(
            seen.Epoch,
            Shape.Order == StepOrder.Together ? trial.Cued ?? Shape.Options : seen.Option == trial.Cued ? 0 : 1)),
    ];
}
