using BciEdge.Analysis.Evaluation;
using BciEdge.Core.Decoding;
using BciEdge.Core.Learning;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using BciEdge.Formats;

namespace BciEdge.Analysis.Tests.Evaluation;

public sealed class AlphaAccuracyTests
{
    private static readonly TrialPlan Plan = new(new DecodingTask([new("left", []), new("right", [])], new EpochWindow(0, 3)), [["left"], ["right"]]);

    private static readonly Lazy<Recording[]> Rest =
        new(() => [.. Directory.GetFiles(Repository.Data("rest"), "*.edf").Order().Select(path => QuarterRate(RecordingFile.Load(path)))]);

    [Fact]
    public void The_default_decoder_passes_an_AUC_of_0_84_on_simulated_shifts()
    {
        Recording training = RecordingFile.Load(Repository.Data("alpha-simulated/1.train.edf"));
        Recording test = RecordingFile.Load(Repository.Data("alpha-simulated/1.test.edf"));

        EvaluationResult result = Evaluator.Test(Decoders.Named("alpha"), Plan.Task, Plan.TrainingRuns([training]), Plan.TestRuns([test], training));

        Assert.InRange(result.Auc!.Value.Value, 0.84, 1);
    }

    [Theory]
    [InlineData("alpha")]
    [InlineData("alpha-a0")]
    [InlineData("alpha-a1")]
    [InlineData("alpha-a2")]
    [InlineData("alpha-a3")]
    public void Made_up_events_on_real_rest_score_chance(string name)
    {
        const int Labellings = 3;
        DecodingTask task = Plan.Task with { CallerCalibrates = true };

        // Each half is scored by itself. Pooling folds would pull the AUC of so short a recording under one half.
        EvaluationResult[] results =
        [
            .. Enumerable.Range(0, Labellings * Rest.Value.Length)
                .SelectMany(seed => TimeFolds.Split([Plan.Trials(MadeUp(Rest.Value[seed / Labellings], seed))], 2, task.Window))
                .Select(half => Evaluator.Test(Decoders.Named(name), task, half.Train, half.Test)),
        ];

        double auc = results.Average(result => result.Auc!.Value.Value);
        double dropped = results.Average(result => result.Doubtful / (double)result.Trials.Count);
        TestContext.Current.TestOutputHelper!.WriteLine($"{name}: mean AUC {auc:0.000}, {dropped:0.0%} dropped");
        Assert.InRange(auc, 0.45, 0.55);
        Assert.InRange(dropped, 0, 0.2);
    }

    private static Recording MadeUp(Recording rest, int seed)
    {
        int samples = rest.Format.Samples(3);
        string[] labels = [.. Enumerable.Range(0, (rest.Length / samples) - 1).Select(trial => trial % 2 == 0 ? "left" : "right")];
        Seeds.Generator(seed).Shuffle(labels);
        return rest with { Events = [.. labels.Select((label, trial) => new RecordedEvent(new SamplePosition(trial * samples), label))] };
    }

    /// <summary>The recordings were low-passed far below 62 Hz, so every fourth frame loses nothing and saves time.</summary>
    private static Recording QuarterRate(Recording eeg) => eeg with
    {
        Format = eeg.Format with { SampleRateHz = eeg.Format.SampleRateHz / 4 },
        Counts = [.. Enumerable.Range(0, eeg.Length / 4).SelectMany(sample => eeg.Frame(4 * sample).ToArray())],
    };
}
