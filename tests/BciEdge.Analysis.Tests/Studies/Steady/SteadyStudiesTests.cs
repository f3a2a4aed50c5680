using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Reports;
using BciEdge.Analysis.Studies;
using BciEdge.Analysis.Studies.Steady;
using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Statistics;
using BciEdge.Core.Timing;
using static BciEdge.Analysis.Tests.Studies.Steady.SteadyRecordings;

namespace BciEdge.Analysis.Tests.Studies.Steady;

public sealed class SteadyStudiesTests
{
    [Fact]
    public void The_bit_rate_reproduces_every_row_of_Souzas_table()
    {
        (double HitPercent, int Windows, double BitsPerMinute)[] rows =
        [
            (82.14, 6, 1.89), (57.14, 8, 0.06), (64.29, 4, 0.53), (67.86, 4, 0.83), (75.00, 4, 1.66),
            (75.00, 5, 1.33), (89.29, 6, 2.98), (85.71, 6, 2.39), (85.71, 6, 2.39), (85.71, 5, 2.87),
            (85.71, 6, 2.39), (92.86, 7, 3.16), (92.86, 7, 3.16), (85.71, 7, 2.06), (89.29, 7, 2.56),
            (85.71, 6, 2.39), (85.71, 7, 2.06), (85.71, 7, 2.06), (82.14, 7, 1.63), (78.57, 6, 1.47),
        ];

        Assert.All(rows, row =>
            Assert.Equal(row.BitsPerMinute, new Performance(row.Windows, 28, row.HitPercent / 100, default(Auc)).BitsPerMinute, 0.011));
    }

    [Fact]
    public void The_papers_three_long_blocks_are_cut_into_trials_and_give_whole_curves()
    {
        Report report = FelixStudy.Run(Blocks(120));

        Assert.Equal(1, Figure(report, "Spatial coherence", "Hit rate"));
        Assert.Equal(1, Figure(report, "The steady decoder", "Hit rate"));
        Assert.All(report.Parts.OfType<LinePlot>().SelectMany(plot => plot.Series), series =>
            Assert.Equal(Enumerable.Range(2, 19), series.X.Select(x => (int)x)));
        ScalpMap[] maps = [.. report.Parts.OfType<Gallery>().Single().Figures.Cast<ScalpMap>()];
        Assert.True(maps[0].Vector!.Value.X > 0 && maps[1].Vector!.Value.X < 0);
    }

    [Fact]
    public void A_recording_without_rest_takes_its_baseline_from_the_two_sides()
    {
        StudyInput input = Blocks(120);
        Recording eeg = input.People[0] with { Events = [.. input.People[0].Events.Skip(1)] };

        Assert.Equal(1, Figure(SouzaStudy.Run(input with { People = [eeg] }), "None", "Hit rate"));
    }

    [Theory]
    [InlineData(35, "--window 0:120")]
    [InlineData(3, "too short")]
    public void Too_little_to_cross_validate_is_refused_with_advice(double seconds, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => FelixStudy.Run(Blocks(seconds))).Message);

    [Fact]
    public void A_search_for_electrodes_scores_chance_with_shuffled_labels_and_flatters_when_it_sees_the_scored_trials()
    {
        Report report = FelixStudy.Run(new StudyInput([Load("assr-simulated/0.test.edf")], Dichotic));

        Assert.InRange(Figure(report, "The same, labels shuffled", "Hit rate"), 0.44, 0.56);
        Assert.True(Figure(report, "Electrodes searched on the scored trials", "Hit rate") > Figure(
            report, "Electrodes searched inside the folds", "Hit rate"));
    }

    [Fact]
    public void A_choice_of_components_scores_chance_with_shuffled_labels_and_keeping_all_changes_nothing()
    {
        Report report = SouzaStudy.Run(new StudyInput([Load("assr-simulated/0.test.edf")], Dichotic));

        Assert.InRange(Figure(report, "The same, labels shuffled", "Hit rate"), 0.44, 0.56);
        IReadOnlyList<Cell[]> counts = report.Parts.OfType<Table>().Last().Rows;
        Assert.Equal(20, counts.Count);
        Assert.Equal(counts[0][1..], counts[^1][1..]);
        Assert.Equal(1, report.Parts.OfType<LinePlot>().First().Series[0].Y[^1], 1e-9);
    }

    [Fact]
    public void Desains_analysis_recovers_the_amplitudes_and_the_lead_that_were_simulated()
    {
        var plan = new TrialPlan(new DecodingTask([new("left", [16]), new("right", [20])], new EpochWindow(0, 5)), [["left"], ["right"]]);

        Report report = DesainStudy.Run(new StudyInput([DesainSimulation.Make(1)], plan) { IsSimulated = true });

        double Settled(int attended, int plot, int tag) =>
            ((LinePlot)report.Parts.OfType<Gallery>().ElementAt(attended).Figures[plot]).Series[tag].Y.Skip(30).Average();
        Assert.InRange(Figure(report, "hilbert", "Accuracy"), 0.99, 1);
        Assert.All([0, 1], side =>
        {
            Assert.Equal(2, Settled(side, 0, side), 0.1);
            Assert.Equal(1, Settled(side, 0, 1 - side), 0.2);
            Assert.Equal(45, Settled(side, 1, side), 3.0);
            Assert.Equal(0, Settled(side, 1, 1 - side), 3.0);
        });
    }

    private static double Figure(Report report, string row, string column)
    {
        Table summary = report.Parts.OfType<Table>().First();
        return summary.Rows.Single(cells => cells[0].Text == row)[summary.Columns.ToList().IndexOf(column)].Number!.Value;
    }

    /// <summary>Two minutes each of rest, left and right, in which the attended tag shows on the far side.</summary>
    private static StudyInput Blocks(double windowSeconds)
    {
        const int Block = 120 * 125;
        Random random = Seeds.Generator(1);
        int[] counts = [.. Enumerable.Range(0, 3 * Block * 2).Select(index =>
        {
            (int block, int sample) = Math.DivRem(index / 2, Block);
            double tagHz = (block, index % 2) switch { (1, 1) => 31.0546875, (2, 0) => 39.2578125, _ => 0 };
            return random.Next(-500, 500) + (int)(100 * Math.Sin(Math.Tau * tagHz * sample / 125));
        })];
        string[] labels = ["rest", "left", "right"];
        var eeg = new Recording(
            "blocks.edf", new SignalFormat(["T3", "T4"], 125, 0.02), counts,
                [.. labels.Select((label, at) => new RecordedEvent(new SamplePosition(at * Block), label))]);
        return new StudyInput([eeg], Dichotic with { Task = Dichotic.Task with { Window = new EpochWindow(0, windowSeconds) } });
    }
}
