using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding;

/// <param name="Class">An index into <see cref="DecodingTask.Classes"/>.</param>
public readonly record struct LabelledEpoch(Epoch Epoch, int Class);

/// <summary>A recording with the epochs to learn from, in time order. All runs of one fit share channels and nominal rate.</summary>
public sealed record TrainingRun(Recording Eeg, IReadOnlyList<LabelledEpoch> Epochs);
