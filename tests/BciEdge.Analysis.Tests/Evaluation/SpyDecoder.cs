using System.Collections.Concurrent;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Tests.Evaluation;

/// <summary>Notes what it was fitted on and what it scored. The latest count of the first channel is its score; zero is doubtful.</summary>
internal sealed class SpyDecoder(DecodingTask task, IReadOnlyList<TrainingRun> training) : IDecoder, IEpochScorer
{
    private int _latest;

    public DecodingTask Task => task;

    public IReadOnlyList<TrainingRun> Training => training;

    public List<Epoch> Scored { get; } = [];

    public static DecoderKind Kind(ConcurrentQueue<SpyDecoder> fitted) => new("spy", DecoderFamily.Evoked, default, (task, runs) =>
    {
        var decoder = new SpyDecoder(task, runs);
        fitted.Enqueue(decoder);
        return decoder;
    });

    public IEpochScorer Open(SignalFormat format) => this;

    public void Restart(long nextSample) => _latest = 0;

    public void Push(ReadOnlySpan<int> frame) => _latest = frame[0];

    public bool TryScore(Epoch epoch, Span<double> scores)
    {
        Scored.Add(epoch);
        scores[0] = _latest;
        return _latest != 0;
    }
}
