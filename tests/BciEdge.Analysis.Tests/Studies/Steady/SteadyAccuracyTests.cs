using BciEdge.Analysis.Evaluation;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Tags;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using BciEdge.Formats;
using static BciEdge.Analysis.Tests.Studies.Steady.SteadyRecordings;

namespace BciEdge.Analysis.Tests.Studies.Steady;

public sealed class SteadyAccuracyTests
{
    [Theory]
    [InlineData("spatial-coherence", 30, 34)]
    [InlineData("steady", 35, 40)]
    public void Simulated_attention_is_told_left_from_right(string decoder, int fewest, int most)
    {
        EvaluationResult result = Test(decoder, Dichotic, [Load("assr-simulated/0.train.edf")], [Load("assr-simulated/0.test.edf")]);

        Assert.InRange(result.Margins(0).Count(margin => margin > 0) + result.Margins(1).Count(margin => margin < 0), fewest, most);
    }

    [Fact]
    public void Real_responses_to_flicker_are_decoded_better_than_by_CCA_with_LDA()
    {
        var plan = new TrialPlan(
            new DecodingTask([new("f13", [13]), new("f17", [17]), new("f21", [21]), new("idle", [], IsIdle: true)], new EpochWindow(1, 4)),
            [["f13"], ["f17"], ["f21"], ["rest"]]);
        int[] people = [1, 3, 5];

        double accuracy = people.Average(person =>
            Test("steady", plan, [Load($"ssvep/{person}.train.edf")], [Load($"ssvep/{person}.test.edf")]).Accuracy);

        const double CcaWithLda = 0.789;
        Assert.InRange(accuracy, CcaWithLda + 0.05, 1);
    }

    [Fact]
    public void Real_responses_to_two_tones_are_told_apart()
    {
        var plan = new TrialPlan(new DecodingTask([new("a", [45]), new("b", [40.018])], new EpochWindow(0.25, 3)), [["1"], ["2"]]);
        Recording[] runs = [.. Enumerable.Range(1, 6).Select(run =>
            RecordingFile.Load(Repository.Data($"assr-muse/run{run}.csv"), new ReadOptions { Channels = ["TP9", "TP10"] }))];

        Assert.InRange(Test("steady", plan, runs[..3], runs[3..]).Accuracy, 0.97, 1);
    }

    [Fact]
    public void The_presence_test_keeps_its_false_alarm_rate_on_real_resting_EEG()
    {
        var window = new EpochWindow(0, 20);
        TagPresence[] tests = [.. Directory.GetFiles(Repository.Data("rest"), "*.edf")
            .Select(path => RecordingFile.Load(path)).SelectMany(eeg =>
            from start in Enumerable.Range(0, 8)
            from step in Enumerable.Range(0, 10)
            let epoch = new Epoch(new SamplePosition(eeg.Format.Samples(start * window.Seconds)), eeg.Format.SampleRateHz)
            select TagPresence.Measure([new TrainingRun(eeg, [new LabelledEpoch(epoch, 0)])], window, 17 + (2 * step)))];

        Assert.InRange(tests.Average(test => test.PValue <= 0.05 ? 1.0 : 0), 0.02, 0.075);
    }

    private static EvaluationResult Test(string decoder, TrialPlan plan, Recording[] training, Recording[] test) =>
        Evaluator.Test(Decoders.Named(decoder), plan.Task, plan.TrainingRuns(training), plan.TestRuns(test, training[0]));
}
