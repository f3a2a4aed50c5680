using BciEdge.Analysis.Reports;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Statistics;
using MathNet.Numerics.Statistics;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>The paper's Figures 5 and 6 and Table 4, with the honest figures beside its own.</summary>
internal sealed class AccuracyParts(AlphaPerson[] people, EpochWindow period)
{
    private static readonly Method A0 = new("A0", person => person.Approaches[Approach.A0].Pooled, Paper: 0.65);
    private static readonly Method A1 = new("A1", person => person.Approaches[Approach.A1].Pooled, Paper: 0.70);
    private static readonly Method A2Best = new("A2, best window", person => person.Approaches[Approach.A2].Best);
    private static readonly Method A2Nested = new("A2, nested window", person => person.Approaches[Approach.A2].Nested);
    private static readonly Method A2Pooled = new("A2, pooled", person => person.Approaches[Approach.A2].Pooled);
    private static readonly Method A3Best = new("A3, best window", person => person.Approaches[Approach.A3].Best, Paper: 0.74);
    private static readonly Method A3Nested = new("A3, nested window", person => person.Approaches[Approach.A3].Nested);
    private static readonly Method A3Pooled = new("A3, pooled", person => person.Approaches[Approach.A3].Pooled);
    private static readonly Method Default = new("alpha", person => person.Default);

    private sealed record Method(string Name, Func<AlphaPerson, Auc> Of, double? Paper = null);

    public Table Summary()
    {
        Method[] methods = [A0, A1, A2Best, A2Nested, A2Pooled, A3Best, A3Nested, A3Pooled, Default];
        return new Table("Mean AUC", ["Method", "AUC", "Standard error", "In the paper"], [.. methods.Select(Row)])
        {
            Caption = $"Standard errors are {(people.Length > 1 ? "across people" : "Hanley and McNeil's")}. "
                + "The paper's figures are from its own ten volunteers. The last row is the box's default decoder.",
        };

        Cell[] Row(Method method) => [method.Name, Mean(method.Of).Value, Mean(method.Of).StandardError, Cell.Rounded(method.Paper, 2)];
    }

    public BarChart ByPerson() => Chart("AUC of each person", A0, A1, A2Pooled, A3Pooled, Default) with
    {
        Caption = "Lines are Hanley and McNeil's standard errors. Bars start at chance.",
    };

    public BarChart Optimism() => Chart("The best window beside the nested one", A2Best, A2Nested, A3Best, A3Nested) with
    {
        Caption = "The step from best to nested is what picking the window after testing adds.",
    };

    public ReportPart Comparisons()
    {
        (Method Compared, Method Reference)[] pairs =
        [
            (A1, A0), (A2Best, A0), (A2Best, A1), (A3Best, A0), (A3Best, A1), (A3Best, A2Best),
            (A2Nested, A0), (A3Nested, A0), (A3Nested, A1), (A3Pooled, A0), (A3Pooled, A1), (Default, A0), (Default, A3Pooled),
        ];
        return people.Length < 2
            ? new Paragraph("The Wilcoxon tests compare methods across people, so they need several recordings, one per person.")
            : new Table("Wilcoxon tests across people", ["Method", "Against", "Gain (%)", "Standard error (%)", "W", "p"], [.. pairs.Select(Row)])
            {
                Caption = "Paired, two-sided and not corrected for the number of tests. Fewer than six people cannot reach p < 0.05.",
            };

        Cell[] Row((Method Compared, Method Reference) pair)
        {
            (double[] compared, double[] reference) = (Values(pair.Compared), Values(pair.Reference));
            double[] gains = [.. compared.Zip(reference, (value, basis) => 100 * ((value / basis) - 1))];
            var test = Wilcoxon.SignedRank(compared, reference);
            return
            [
                pair.Compared.Name, pair.Reference.Name, Cell.Rounded(gains.Mean(), 1), Cell.Rounded(StandardError(gains), 1),
                Cell.Rounded(test.Statistic, 1), test.P,
            ];
        }
    }

    public LinePlot OverTime()
    {
        Series[] curves = [.. Curves().Select(curve => Line(curve.Name, curve.Of))];
        return new LinePlot("AUC over time", "End of the window (s)", "AUC", curves)
        {
            Levels = [new Level("A0, whole period", Mean(A0.Of).Value), new Level("chance", 0.5)],
            Caption = "Means with their standard errors.",
        };

        Series Line(string name, Func<AlphaPerson, Auc[]> curve)
        {
            Auc[] means = [.. curve(people[0]).Select((_, window) => Mean(person => curve(person)[window]))];
            return new Series(name, [.. means.Select((_, window) => End(window))], [.. means.Select(auc => auc.Value)])
            {
                Errors = [.. means.Select(auc => auc.StandardError)],
            };
        }
    }

    public Table TimeToLevel()
    {
        double?[][] times = [.. people.Select(person => Curves().Select(curve => FirstTime(person, curve.Of(person))).ToArray())];
        Cell[] mean = ["Mean", .. Curves().Select((_, column) => Cell.Rounded(times.Average(row => row[column]), 2))];
        return new Table(
            "Seconds to reach the AUC of A0",
            ["Person", .. Curves().Select(curve => curve.Name)],
            [.. times.Select((row, person) => (Cell[])[ToninStudy.Label(person), .. row.Select(time => Cell.Rounded(time, 2))]), mean])
        {
            Caption = "The end of the first window that reaches the person's A0. A dash means never, and is left out of the mean. "
                + "A noisy curve can cross early by chance, above all where A0 is itself near chance.",
        };

        double? FirstTime(AlphaPerson person, Auc[] curve) =>
            Array.FindIndex(curve, auc => auc.Value >= A0.Of(person).Value) is >= 0 and int window ? End(window) : null;
    }

    private static (string Name, Func<AlphaPerson, Auc[]> Of)[] Curves() =>
    [
        ("A2, each window", person => person.Approaches[Approach.A2].ByWindow),
        ("A3, each window", person => person.Approaches[Approach.A3].ByWindow),
        ("A3, pooled so far", person => person.Approaches[Approach.A3].SoFar),
    ];

    private static double StandardError(double[] values) => values.StandardDeviation() / Math.Sqrt(values.Length);

    private double End(int window) => Math.Round(period.FromSeconds + ((window + 1) * ToninModel.WindowSeconds), 6);

    private double[] Values(Method method) => [.. people.Select(person => method.Of(person).Value)];

    private Auc Mean(Func<AlphaPerson, Auc> of)
    {
        double[] values = [.. people.Select(person => of(person).Value)];
        return people.Length > 1 ? new Auc(values.Mean(), StandardError(values)) : of(people[0]);
    }

    private BarChart Chart(string title, params Method[] methods) => new(
        title,
        "AUC",
        [.. people.Select((_, person) => ToninStudy.Label(person))],
        [.. methods.Select(method => new Bars(method.Name, Values(method)) { Errors = [.. people.Select(one => method.Of(one).StandardError)] })])
    {
        Baseline = 0.5,
    };
}
