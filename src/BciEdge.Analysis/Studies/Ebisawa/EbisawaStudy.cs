using BciEdge.Analysis.Reports;
using BciEdge.Core;
using BciEdge.Core.Decoding.Evoked;
using BciEdge.Core.Numerics;
using MathNet.Numerics.Statistics;

namespace BciEdge.Analysis.Studies.Ebisawa;

/// <summary>Ebisawa et al.: which of six sound sources a listener counts, from the response that each sound evokes.</summary>
public static class EbisawaStudy
{
    private const string PaperMethod = "erp-svm";
    private const string OurMethod = "erp";
    private const string RepeatsLabel = "Epochs averaged";
    private const int Most = AveragingCurve.MostRepeats;

    public static Report Run(StudyInput input)
    {
        if (input.Plan.Task.Classes.Count != 2)
        {
            throw new InputException($"This study needs two classes, the target first, but has {input.Plan.Task.Classes.Count}.");
        }

        AveragingTrial[] people = input.ForEachPerson(run =>
        {
            EvokedLimits.CheckFormat(input.Plan.Task, [run]);
            return new AveragingTrial(run, input.Plan.Task, Seeds.Generator(input.Seed));
        });
        string basis =
            $"{input.Basis} Each is tested in {AveragingTrial.Folds} contiguous blocks, and no average mixes training and test epochs.";
        return new Report("Ebisawa: attention to one of six directions", basis,
        [
            Summary(people),
            new Paragraph(
                "The paper scored three listeners of its own on the binary measure: 0.669 from single epochs, and 0.892 from each "
                + "listener's best average, picked after testing. Those are other people than these."),
            new Heading("Averaging"),
            Curve(people, "Target or not", 0.5, (curve, repeats) => curve.Binary(repeats)) with
            {
                Caption =
                    $"The mean of the two hit rates. {PaperMethod} classifies the average of the epochs; {OurMethod} adds up their scores.",
            },
            Choices(people),
            Counts(people),
            new Heading("Responses"),
            new Paragraph("Epochs are shown as the classifier gets them: filtered causally at 1-7 Hz, which shifts and reshapes their peaks."),
            .. people.Select(person => Waveforms.Of(person.Listener)),
        ]);
    }

    private static Table Summary(AveragingTrial[] people)
    {
        var rows = new List<Cell[]>();
        foreach (AveragingTrial person in people)
        {
            Add(person.Listener.Run.Eeg.Name, [person]);
        }

        if (people.Length > 1)
        {
            Add("Mean", people);
        }

        return new Table("Accuracy", ["Person", "Method", "Binary, 1", $"Binary, {Most}", "Direction, 1", $"Direction, {Most}"], rows)
        {
            Caption = $"From 1 and from {Most} epochs. Binary tells target from non-target; direction picks the attended source among all.",
        };

        void Add(string name, AveragingTrial[] group)
        {
            rows.Add(Row(name, PaperMethod, [.. group.Select(person => person.Paper)]));
            rows.Add(Row(name, OurMethod, [.. group.Select(person => person.Ours)]));
        }
    }

    private static Cell[] Row(string name, string method, AveragingCurve[] curves) =>
    [
        name, method,
        Known(curves, curve => curve.Binary(1)).Mean(), Known(curves, curve => curve.Binary(Most)).Mean(),
        Known(curves, curve => curve.Choice(1)).Mean(), Known(curves, curve => curve.Choice(Most)).Mean(),
    ];

    private static ReportPart Choices(AveragingTrial[] people)
    {
        int directions = people.Max(person => person.Listener.DirectionCount);
        if (directions < 2)
        {
            return new Paragraph("The events name no directions, as target:0 and other:3 would, so no choice among them can be scored.");
        }

        LinePlot plot = Curve(people, $"One of {directions} directions", 1.0 / directions, (curve, repeats) => curve.Choice(repeats)) with
        {
            Caption = "Each choice takes consecutive epochs of every direction, and picks the direction that scores highest.",
        };
        return plot;
    }

    private static LinePlot Curve(AveragingTrial[] people, string title, double chance, Func<AveragingCurve, int, double> accuracy)
    {
        return new LinePlot(
            title, RepeatsLabel, "Accuracy", [Line(PaperMethod, person => person.Paper), Line(OurMethod, person => person.Ours)])
        {
            YRange = (chance, 1),
            Levels = [new Level("Chance", chance)],
        };

        Series Line(string method, Func<AveragingTrial, AveragingCurve> curveOf)
        {
            double[][] values =
                [.. AveragingCurve.Repeats.Select(repeats => Known(people.Select(curveOf), curve => accuracy(curve, repeats)))];
            return new Series(method, [.. AveragingCurve.Repeats.Select(repeats => (double)repeats)], [.. values.Select(each => each.Mean())])
            {
                Errors = people.Length > 1 ? [.. values.Select(each => each.StandardDeviation() / Math.Sqrt(each.Length))] : null,
            };
        }
    }

    private static Table Counts(AveragingTrial[] people) => new(
        "What was tested",
        ["Person", "Targets", "Non-targets", "Dropped", "Choices from 1", $"Choices from {Most}"],
        [
            .. people.Select(person => new Cell[]
            {
                person.Listener.Run.Eeg.Name, person.Listener.Kept(true).Length, person.Listener.Kept(false).Length,
                person.Listener.Epochs.Count(epoch => epoch is null), person.Paper.ChoiceCount(1), person.Paper.ChoiceCount(Most),
            }),
        ])
    {
        Caption = "An epoch is dropped if it passes 40 µV or crosses a gap. Bands around the curves are standard errors over people.",
    };

    private static double[] Known(IEnumerable<AveragingCurve> curves, Func<AveragingCurve, double> accuracy) =>
        [.. curves.Select(accuracy).Where(double.IsFinite)];
}
