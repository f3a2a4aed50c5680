using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Studies.Alpha;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using BciEdge.Formats;

namespace BciEdge.Analysis.Tests.Studies.Alpha;

public sealed class ToninStudyTests
{
    private static readonly int[] Labels = [.. Enumerable.Range(0, 60).Select(trial => trial % 2)];

    [Fact]
    public void The_consistency_index_is_a_share_of_the_rows_own_features() =>
        Assert.Equal([[1, 0.25], [1, 1]], Consistency.Matrix([[0, 1, 2, 3], [2]], features: 4));

    [Fact]
    public void Clusters_are_joined_by_sides_and_lie_above_one_half() =>
        Assert.Equal([2.75, 1], Cluster.In([[1, 0.75, 0], [0.5, 1, 0.5], [0, 0, 1]]).Select(cluster => cluster.Weight));

    [Fact]
    public void A_lasting_difference_passes_both_cluster_tests_where_it_was_planted()
    {
        Random random = Seeds.Generator(1);
        double[][][] trials = Trials(times: 12, (label, time, feature) => random.NextDouble() + (time is >= 4 and < 9 && feature < 2 ? 0.5 * label : 0));

        Consistency found = Consistency.Of(trials, Labels, random);

        Cluster passing = Assert.Single(found.Clusters, cluster => cluster.Weight > Math.Max(found.RandomLimit, found.ShuffledLimit));
        Assert.Equal((4, 8), (passing.Cells.Min(cell => cell.Row), passing.Cells.Max(cell => cell.Row)));
    }

    [Fact]
    public void Smooth_noise_passes_the_papers_cluster_test_but_not_the_shuffled_one()
    {
        Random random = Seeds.Generator(2);
        double[][][] trials = [.. Trials(times: 3, (_, _, _) => random.NextDouble()).Select(trial => trial.SelectMany(step => Enumerable.Repeat(step, 4)).ToArray())];

        Consistency found = Consistency.Of(trials, Labels, random);

        Assert.Contains(found.Clusters, cluster => cluster.Weight > found.RandomLimit);
        Assert.DoesNotContain(found.Clusters, cluster => cluster.Weight > found.ShuffledLimit);
    }

    [Fact]
    public void On_noise_the_best_window_flatters_and_the_nested_one_does_not()
    {
        Random random = Seeds.Generator(3);
        LabelledEpoch[] epochs = [.. Labels.Select((label, trial) => new LabelledEpoch(new Epoch(new SamplePosition(400 * trial), 100), label))];
        var run = new TrainingRun(new Recording("noise", new SignalFormat(["Oz"], 100, 1), [], []), epochs);

        ApproachResult[] results =
        [
            .. Enumerable.Range(0, 12).Select(_ => new ApproachValidation(
                Approach.A3, new EpochWindow(0, 3), bands: 7, epochs.Zip(Trials(times: 60, (_, _, _) => random.NextDouble())).ToDictionary()).Run(run)),
        ];

        Assert.InRange(results.Average(result => result.Best.Value), 0.6, 1);
        Assert.InRange(results.Average(result => result.Nested.Value), 0.4, 0.56);
    }

    [Fact]
    public void The_paired_t_test_agrees_with_SciPy()
    {
        double[] differences = [0.3, -0.1, 0.8, 0.4, 0.25];

        double expected = Oracle.Ask<double>("from scipy.stats import ttest_1samp\nresult = ttest_1samp(data, 0).pvalue", differences);

        Assert.Equal(expected, TopographyParts.PairedP(differences), 1e-9);
    }

    [Fact]
    public void The_study_agrees_with_evaluate_and_finds_alpha_on_the_attended_side()
    {
        var plan = new TrialPlan(new DecodingTask([new("left", []), new("right", [])], new EpochWindow(0, 3)), [["left"], ["right"]]);
        TrainingRun run = plan.Trials(RecordingFile.Load(Repository.Data("alpha-simulated/1.train.edf")));

        AlphaPerson person = AlphaPerson.Of(run, plan.Task, seed: 1);

        Assert.Equal(Evaluator.CrossValidate(Decoders.Named("alpha-a3"), plan.Task, [run]).Auc, person.Approaches[Approach.A3].Pooled);
        Assert.True(RightLessLeft("P4", "P8", "O2") > RightLessLeft("P3", "P7", "O1"));

        double RightLessLeft(params string[] sites) => sites.Average(site => person.Topography[site][3..].Average());
    }

    private static double[][][] Trials(int times, Func<int, int, int, double> value) =>
    [
        .. Labels.Select(label => Enumerable.Range(0, times)
            .Select(time => Enumerable.Range(0, 70).Select(feature => value(label, time, feature)).ToArray())
            .ToArray()),
    ];
}
