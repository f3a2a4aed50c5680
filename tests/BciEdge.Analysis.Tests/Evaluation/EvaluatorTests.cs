using System.Collections.Concurrent;
using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Studies;
using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Analysis.Tests.Evaluation;

public sealed class EvaluatorTests
{
    private readonly ConcurrentQueue<SpyDecoder> _fitted = new();

    [Fact]
    public void One_file_is_cut_into_five_blocks_and_no_learnt_epoch_overlaps_a_scored_one()
    {
        EvaluationResult result = CrossValidate(Plan(-0.1, 2.5), Alternating("x", 40));

        Assert.Equal(Enumerable.Range(1, 40).Select(second => (double)second), result.Trials.Select(trial => trial.OnsetSeconds));
        Assert.Equal(5, _fitted.Count);
        Assert.All(_fitted, fold => Assert.True(
            fold.Training.Single().Epochs.Min(learnt => fold.Scored.Min(held => Math.Abs(held.Onset.Index - learnt.Epoch.Onset.Index))) >= 26));
    }

    [Fact]
    public void Several_files_are_held_out_in_turn_and_decoders_never_see_the_events()
    {
        CrossValidate(Plan(), Alternating("x", 6), Alternating("y", 6), Alternating("z", 6));

        Assert.Equal(["xy", "xz", "yz"], _fitted.Select(fold => string.Concat(fold.Training.Select(run => run.Eeg.Name))).Order());
        Assert.All(_fitted.SelectMany(fold => fold.Training), run => Assert.Empty(run.Eeg.Events));
    }

    [Fact]
    public void Test_labels_change_the_figures_but_not_the_scores()
    {
        Recording test = Alternating("y", 10);
        Recording swapped = test with { Events = [.. test.Events.Select(mark => mark with { Label = mark.Label == "a" ? "b" : "a" })] };

        (EvaluationResult honest, EvaluationResult wrong) = (Test(test), Test(swapped));

        Assert.Equal(honest.Trials.SelectMany(trial => trial.Scores), wrong.Trials.SelectMany(trial => trial.Scores));
        Assert.Equal((1, 1, 120), (honest.Accuracy, honest.Auc!.Value.Value, honest.BitsPerMinute));
        Assert.Equal((0, 0, 0), (wrong.Accuracy, wrong.Auc!.Value.Value, wrong.BitsPerMinute));
    }

    [Fact]
    public void A_doubtful_trial_and_one_past_the_end_are_listed_with_neutral_scores()
    {
        Recording test = Alternating("y", 4);
        Array.Clear(test.Counts, 0, 40);

        EvaluationResult result = Test(test with { Events = [.. test.Events, new RecordedEvent(new SamplePosition(test.Length - 1), "a")] });

        Assert.Equal([true, false, false, false, true], result.Trials.Select(trial => trial.IsDoubtful));
        Assert.Equal([0.0, 0.0], result.Trials[^1].Scores);
        Assert.Equal(1, result.Trials[^1].Predicted);
    }

    [Fact]
    public void A_test_file_of_one_class_has_no_AUC() => Assert.Null(Test(Alternating("y", 1)).Auc);

    [Fact]
    public void Test_channels_are_found_by_name_under_either_naming()
    {
        Recording test = Alternating("y", 10);
        test = test with { Format = test.Format with { Channels = ["Pz", "Cz", "t7"] }, Counts = [.. test.Counts.Chunk(2).SelectMany(f => (int[])[9, f[1], f[0]])] };

        Assert.Equal(1, Test(test).Accuracy);
    }

    [Theory]
    [InlineData("Oz", 10, "y: no channel 'Cz'")]
    [InlineData("Cz", 20, "y: sampled at 20 Hz")]
    public void A_test_file_that_does_not_match_is_refused(string channel, double rateHz, string message)
    {
        Recording test = Alternating("y", 10) with { Format = new SignalFormat(["T3", channel], rateHz, 1) };

        Assert.StartsWith(message, Assert.Throws<InputException>(() => Test(test)).Message);
    }

    [Theory]
    [InlineData("A B", new[] { 0, 1 })]
    [InlineData("a A b", new[] { 0, 1 })]
    [InlineData("b ab a", new[] { 1, 0 })]
    public void Events_match_exactly_and_only_failing_that_in_any_case(string labels, int[] classes) =>
        Assert.Equal(classes, Plan().Trials(Labelled("x", labels.Split(' '))).Epochs.Select(trial => trial.Class));

    [Fact]
    public void A_missing_event_is_refused_with_those_that_exist() => Assert.Equal(
        "x: no event 'b' for the class 'second'. The events are 'c' (2), 'a' (1).",
        Assert.Throws<InputException>(() => CrossValidate(Plan(), Labelled("x", ["a", "c", "c"]))).Message);

    [Fact]
    public void A_class_that_lies_in_one_block_is_refused() => Assert.Contains(
        "apart from the block that starts at 1 s, it has no trial of 'first'",
        Assert.Throws<InputException>(() => CrossValidate(Plan(), Labelled("x", ["a", "b", "b", "b", "b"]))).Message);

    [Fact]
    public void Joined_runs_share_a_scale_and_are_parted_by_a_break()
    {
        Recording first = Alternating("x", 2);
        Recording second = first with { Format = first.Format with { MicrovoltsPerCount = 0.5 }, Counts = [.. first.Counts.Select(count => 2 * count)] };

        Recording joined = Sitting.Join([first, second]);

        Assert.Equal([.. first.Counts, .. first.Counts], joined.Counts);
        Assert.Equal([first.Length], joined.Breaks);
        Assert.Equal(first.Length + 10, joined.Events[2].Position.Index);
    }

    private static TrialPlan Plan(double from = 0, double to = 0.5) =>
        new(new DecodingTask([new("first", []), new("second", [])], new EpochWindow(from, to)), [["a"], ["b"]]);

    private static Recording Alternating(string name, int trials) => Labelled(name, [.. Enumerable.Range(0, trials).Select(trial => trial % 2 == 0 ? "a" : "b")]);

    /// <summary>One event a second at 10 Hz. The first channel is positive in odd seconds, and the second is its opposite.</summary>
    private static Recording Labelled(string name, string[] labels) => new(
        name,
        new SignalFormat(["T3", "Cz"], 10, 1),
        [.. Enumerable.Range(0, 10 * (labels.Length + 4)).SelectMany(sample => sample / 10 % 2 == 1 ? (int[])[1, -1] : [-1, 1])],
        [.. labels.Select((label, index) => new RecordedEvent(new SamplePosition(10 * (index + 1)), label))]);

    private EvaluationResult CrossValidate(TrialPlan plan, params Recording[] files) =>
        Evaluator.CrossValidate(SpyDecoder.Kind(_fitted), plan.Task, plan.TrainingRuns(files));

    private EvaluationResult Test(Recording test)
    {
        (TrialPlan plan, Recording training) = (Plan(), Alternating("x", 10));
        return Evaluator.Test(SpyDecoder.Kind(_fitted), plan.Task, plan.TrainingRuns([training]), plan.TestRuns([test], training));
    }
}
