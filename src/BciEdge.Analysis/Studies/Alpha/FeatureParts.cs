using BciEdge.Analysis.Reports;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha.Tonin;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>Which features were selected, and how long they last: the paper's Table 3 and Figure 4.</summary>
internal sealed class FeatureParts(AlphaPerson[] people, EpochWindow period)
{
    private const int FeaturesNamed = 4;

    public Table Counts()
    {
        return new Table("Number of features selected", ["Approach", "Least", "Most", "Mean"], [.. Enum.GetValues<Approach>().Select(Row)])
        {
            Caption = "Over people, folds and, for A3, windows. With 17 channels the paper kept 1-3 for A0, 7-13 for A1 and A2, and 7-8 for A3.",
        };

        Cell[] Row(Approach approach)
        {
            int[] counts = [.. people.SelectMany(person => person.Approaches[approach].Selections).Select(set => set.Count)];
            return [approach.ToString(), counts.Min(), counts.Max(), Cell.Rounded(counts.Average(), 1)];
        }
    }

    public Gallery Matrices() => new("Consistency", [.. people.Select(Matrix)])
    {
        Caption = "The share of the features selected at one time (up) that are also selected at another (across). "
            + "A border marks a cluster that passes the paper's test against random data (p < 0.01).",
    };

    public Table Clusters()
    {
        return new Table(
            "Clusters",
            ["Person", "Largest: from (s)", "To (s)", "Weight", "Limit, random data", "Passing", "Limit, shuffled labels", "Passing too"],
            [.. people.Select((person, index) => Row(person.Consistency, index))])
        {
            Caption = $"Each limit is passed by 1% of the largest clusters in {Consistency.Repetitions} repetitions. Envelopes are smooth and "
                + "random data is not, so EEG without any attention in it passes the paper's test. Only a cluster that also passes with "
                + "shuffled labels is evidence of attention.",
        };

        Cell[] Row(Consistency found, int person)
        {
            Cluster largest = found.Clusters.MaxBy(cluster => cluster.Weight)!;
            return
            [
                ToninStudy.Label(person),
                Cell.Rounded(Seconds(largest.Cells.Min(cell => cell.Row)), 1),
                Cell.Rounded(Seconds(largest.Cells.Max(cell => cell.Row)), 1),
                Cell.Rounded(largest.Weight, 1),
                Cell.Rounded(found.RandomLimit, 1),
                found.Clusters.Count(cluster => cluster.Weight > found.RandomLimit),
                Cell.Rounded(found.ShuffledLimit, 1),
                found.Clusters.Count(cluster => cluster.Weight > Math.Max(found.RandomLimit, found.ShuffledLimit)),
            ];
        }
    }

    public Table People() => new(
        "Trials and features of each person",
        ["Person", "Recording", "Trials", "Dropped", "Features that A3 selects most"],
        [.. people.Select((one, index) => (Cell[])[ToninStudy.Label(index), one.Recording, one.Trials, one.Dropped, Commonest(one)])])
    {
        Caption = "A trial is dropped for an eye movement, a gap or a flat channel. The paper dropped 15.6% on average.",
    };

    private static string Commonest(AlphaPerson person) => string.Join(", ", person.Approaches[Approach.A3].Selections
        .SelectMany(set => set)
        .CountBy(feature => feature)
        .OrderByDescending(entry => entry.Value)
        .Take(FeaturesNamed)
        .Select(entry => person.Features[entry.Key]));

    private double Seconds(int sample) =>
        Math.Round(period.FromSeconds + (((sample * AlphaPerson.StepsPerConsistencySample) + 0.5) * EnvelopeMeter.StepSeconds), 6);

    private HeatMap Matrix(AlphaPerson person, int index)
    {
        Consistency found = person.Consistency;
        double[] times = [.. found.Index.Select((_, sample) => Seconds(sample))];
        bool[][] outlined = [.. times.Select(_ => new bool[times.Length])];
        foreach ((int row, int column) in found.Clusters.Where(cluster => cluster.Weight > found.RandomLimit).SelectMany(cluster => cluster.Cells))
        {
            outlined[row][column] = true;
        }

        return new HeatMap(ToninStudy.Label(index), "Compared with (s)", "Selected at (s)", times, times, found.Index)
        {
            ValueLabel = "Consistency",
            Range = (0, 1),
            Outlined = outlined,
        };
    }
}
