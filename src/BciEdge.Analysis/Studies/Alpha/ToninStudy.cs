using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Reports;
using BciEdge.Core;
using BciEdge.Core.Decoding;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>Tonin, Leeb and Millán (2012), "Time-dependent approach for single trial classification of covert visuospatial attention".</summary>
public static class ToninStudy
{
    /// <summary>The consistency test grows with the square of the period.</summary>
    private const double LongestSeconds = 10;

    public static Report Run(StudyInput input)
    {
        DecodingTask task = input.Plan.Task;
        if (task.Classes.Count != 2 || task.Window.Seconds > LongestSeconds)
        {
            throw new InputException($"The study tonin takes two classes, with no idle class, and a window of at most {LongestSeconds} s.");
        }

        AlphaPerson[] people = input.ForEachPerson(run => AlphaPerson.Of(run, task, input.Seed));
        var accuracy = new AccuracyParts(people, task.Window);
        var features = new FeatureParts(people, task.Window);
        return new Report(
            "Covert attention from alpha sub-bands (Tonin, Leeb and Millán 2012)",
            $"{input.Basis} Every AUC is of {task.Classes[0].Name} against {task.Classes[1].Name}, over {task.Window.FromSeconds} to "
            + $"{task.Window.ToSeconds} s, held out in {Evaluator.Blocks} contiguous blocks of each person's trials.",
            [
                new Heading("Accuracy"),
                new Paragraph(
                    "A0 uses the whole alpha band and the whole period, and A1 seven sub-bands. A2 applies A1's classifier to each 150 ms "
                    + "window, and A3 fits one per window. The paper reports A2 and A3 at the window that scored best on the test trials, "
                    + "which is optimistic. The nested figure picks that window inside the training trials, and the pooled one uses them all."),
                accuracy.Summary(),
                accuracy.ByPerson(),
                accuracy.Optimism(),
                accuracy.Comparisons(),
                new Heading("Over time"),
                accuracy.OverTime(),
                accuracy.TimeToLevel(),
                new Heading("Over the scalp"),
                .. TopographyParts.Of(people, task),
                new Heading("Features"),
                features.Counts(),
                features.Matrices(),
                features.Clusters(),
                new Heading("People"),
                features.People(),
            ]);
    }

    internal static string Label(int person) => $"s{person + 1}";
}
