using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Decoding.Steady;

/// <summary>What all three decoders of frequency tags must do.</summary>
public sealed class SteadyFamilyTests
{
    private static readonly TaggedEeg Clear = new() { TagMicrovolts = 0.25, Attention = 4, Trials = 18 };
    private static readonly TrainingRun[] Training = Clear.Runs(1);
    private static readonly TrainingRun[] Testing = Clear.Runs(2);

    public static TheoryData<string> Names => ["steady", "spatial-coherence", "hilbert"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_clear_response_is_decoded_though_the_amplifiers_clock_is_off(string name) =>
        Assert.Equal(1, TaggedEeg.Accuracy(Fit(name), Testing));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_stream_at_another_scale_scores_the_same(string name)
    {
        IDecoder decoder = Fit(name);
        Recording eeg = Testing[0].Eeg;
        Recording doubled = eeg with
        {
            Counts = Array.ConvertAll(eeg.Counts, count => 2 * count),
            Format = eeg.Format with { MicrovoltsPerCount = eeg.Format.MicrovoltsPerCount / 2 },
        };

        Assert.Equal(TaggedEeg.Total(decoder, Testing[0]), TaggedEeg.Total(decoder, Testing[0] with { Eeg = doubled }), (a, b) =>
            Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_epoch_that_is_flat_or_spans_a_gap_is_doubtful(string name)
    {
        IDecoder decoder = Fit(name);
        Recording eeg = Testing[0].Eeg;
        Epoch[] epochs = [Testing[0].Epochs[0].Epoch];

        Assert.NotNull(decoder.Score(eeg, epochs)[0]);
        Assert.Null(decoder.Score(eeg with { Breaks = [1000] }, epochs)[0]);
        Assert.Null(decoder.Score(eeg with { Counts = Array.ConvertAll(eeg.Counts, _ => 123_456) }, epochs)[0]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_flat_channel_and_a_copied_one_do_no_harm(string name)
    {
        static TrainingRun Spoil(TrainingRun run) => run with
        {
            Eeg = run.Eeg with
            {
                Counts = [.. run.Eeg.Counts.Select((count, at) =>
                at % 8 == 6 ? 8_388_607 : at % 8 == 7 ? run.Eeg.Counts[at - 2] : count)]
            },
        };

        Assert.Equal(1, TaggedEeg.Accuracy(Decoders.Named(name).Fit(Clear.Task, [.. Training.Select(Spoil)]), Testing.Select(Spoil)));
    }

    [Theory]
    [InlineData("steady", true)]
    [InlineData("steady", false)]
    [InlineData("spatial-coherence", true)]
    [InlineData("hilbert", true)]
    public void Scoring_allocates_nothing(string name, bool locked)
    {
        TrainingRun[] runs = locked ? Training : (Clear with { Locked = false, TagMicrovolts = 1, Trials = 12 }).Runs(3);
        (Recording eeg, Epoch epoch) = (runs[0].Eeg, runs[0].Epochs[0].Epoch);
        IEpochScorer scorer = Decoders.Named(name).Fit(Clear.Task with { Pca = 0.9 }, runs).Open(eeg.Format);
        double[] scores = new double[3];
        long Pass(double rateHz)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            scorer.Restart(0);
            for (int sample = 0; sample < eeg.Length; sample++)
            {
                scorer.Push(eeg.Frame(sample));
            }

            return scorer.TryScore(epoch with { RateHz = rateHz }, scores) ? GC.GetAllocatedBytesForCurrentThread() - before : -1;
        }

        Pass(250);

        Assert.Equal(0, Pass(TaggedEeg.TrueRateHz));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_task_that_cannot_be_learnt_is_refused_with_the_cause(string name)
    {
        string Refusal(DecodingTask task, TrainingRun[] runs) =>
            Assert.Throws<InputException>(() => Decoders.Named(name).Fit(task, runs)).Message;

        Assert.Contains("--tag", Refusal(Clear.Task with { Classes = [new("left", []), new("right", [])] }, Training[..2]));
        Assert.Contains("130 Hz", Refusal(Clear.Task with { Classes = [new("left", [31]), new("right", [130])] }, Training[..2]));
        Assert.Contains("window", Refusal(Clear.Task with { Window = new(0, 0.01) }, Training));
        Assert.Contains("'right'", Refusal(Clear.Task, Training[..1]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void One_trial_of_each_class_gives_finite_scores(string name) =>
        Assert.All(TaggedEeg.Total(Decoders.Named(name).Fit(Clear.Task, Training[..3]), Testing[0]), score =>
            Assert.True(double.IsFinite(score)));

    private static IDecoder Fit(string name) => Decoders.Named(name).Fit(Clear.Task, Training);
}
