using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Reports;
using BciEdge.Analysis.Studies;
using BciEdge.Analysis.Studies.Ebisawa;
using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using MathNet.Numerics.Distributions;

namespace BciEdge.Analysis.Tests.Studies;

public class EbisawaStudyTests
{
    private const int RateHz = 100;

    private static readonly TrialPlan Plan = new(
        new DecodingTask([new("target", []), new("other", [])], new EpochWindow(-0.1, 0.6)),
        [Labels("target"), Labels("other")]);

    [Fact]
    public void Averaging_lifts_both_accuracies_of_a_weak_response()
    {
        Report report = Study(Listening(microvolts: 4.5));

        Assert.All(report.Tables.First().Rows, row =>
        {
            Assert.InRange(row[2].Number!.Value, 0.58, 0.85);
            Assert.InRange(row[3].Number!.Value, 0.87, 1);
            Assert.InRange(row[4].Number!.Value, 0.25, 0.75);
            Assert.InRange(row[5].Number!.Value, 0.75, 1);
        });
        Table counts = report.Tables.Single(table => table.Title == "What was tested");
        Assert.Equal([120, 600, 0, 120, 12], counts.Rows[0].Skip(1).Select(cell => cell.Number));
    }

    [Fact]
    public void Without_a_response_averages_score_chance_and_unnamed_directions_are_not_scored()
    {
        Recording recording = Listening(microvolts: 0);

        Report report = Study(recording with { Events = [.. recording.Events.Select(mark => mark with { Label = mark.Label[..^2] })] });

        Assert.All(report.Tables.First().Rows, row =>
        {
            Assert.InRange(row[2].Number!.Value, 0.42, 0.58);
            Assert.InRange(row[3].Number!.Value, 0.35, 0.65);
            Assert.Null(row[4].Number);
        });
    }

    [Fact]
    public void Too_few_epochs_are_refused_by_name()
    {
        Recording recording = Listening(microvolts: 4.5);

        InputException error = Assert.Throws<InputException>(() => Study(recording with { Events = [.. recording.Events.Take(30)] }));

        Assert.StartsWith("listener.edf:", error.Message, StringComparison.Ordinal);
    }

    private static Report Study(Recording recording) => EbisawaStudy.Run(new StudyInput([recording], Plan));

    private static string[] Labels(string role) => [role, .. Enumerable.Range(0, 6).Select(direction => $"{role}:{direction}")];

    /// <summary>Twelve stretches of ten rounds in white noise, with a wave at 300 ms after each target.</summary>
    private static Recording Listening(double microvolts)
    {
        Random random = Seeds.Generator(1);
        int[] counts = [.. Normal.Samples(random, 0, 1000).Take(540 * RateHz).Select(value => (int)value)];
        var events = new List<RecordedEvent>();
        int[] order = [0, 1, 2, 3, 4, 5];
        for (int round = 0, onset = 0; round < 120; round++)
        {
            onset += round % 10 == 0 ? 2 * RateHz : 0;
            random.Shuffle(order);
            foreach (int direction in order)
            {
                bool target = direction == round / 10 % 6;
                events.Add(new RecordedEvent(new SamplePosition(onset), $"{(target ? "target" : "other")}:{direction}"));
                for (int sample = 0; sample < 60 && target; sample++)
                {
                    counts[onset + sample] += (int)(100 * microvolts * Math.Exp(-Math.Pow((sample - 30) / 7.0, 2)));
                }

                onset += 70;
            }
        }

        return new Recording("listener.edf", new SignalFormat(["Cz"], RateHz, 0.01), counts, events);
    }
}
