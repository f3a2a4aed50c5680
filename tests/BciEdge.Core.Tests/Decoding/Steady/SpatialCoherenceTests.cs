using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Coherence;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Decoding.Steady;

public sealed class SpatialCoherenceTests
{
    private static readonly TaggedEeg Clear = new() { TagMicrovolts = 0.25, Attention = 4, Trials = 18 };
    private static readonly TrainingRun[] Training = Clear.Runs(1);

    [Fact]
    public void The_vector_points_away_from_the_attended_ear()
    {
        var survey = new CoherenceSurvey(Clear.Task, Training, [null]);

        CoherenceRule rule = survey.Learn(survey.Trials, [null], searchElectrodes: false);

        Assert.True(rule.Vector(survey.Trials[0]).AttentionIndex > 0);
        Assert.True(rule.Vector(survey.Trials[1]).AttentionIndex < 0);
        Assert.Equal(0, survey.Trials.Where(trial => trial.Side == 0).Sum(trial => rule.Vector(trial).AttentionIndex), 1e-9);
    }

    [Fact]
    public void Without_idle_trials_the_baseline_lies_between_the_sides()
    {
        TrainingRun[] attending = [.. Training.Where(run => run.Epochs[0].Class < 2)];

        var decoder = SpatialCoherenceDecoder.Fit(Clear.Task with { Classes = [.. Clear.Task.Classes.Take(2)] }, attending);

        Assert.Equal(0, attending.Average(run => TaggedEeg.Total(decoder, run)[0]), 1e-9);
        Assert.Equal(1, TaggedEeg.Accuracy(decoder, Clear.Runs(2)));
    }

    [Fact]
    public void The_papers_nine_electrodes_are_used_unless_the_user_named_the_channels()
    {
        TaggedEeg wide = Clear with { Channels = ["T7", "F3", "P3", "O1", "T8", "P4", "O2", "Fz", "Pz", "C4", "ECG"], Trials = 3 };

        Assert.Equal(Enumerable.Range(0, 9), SpatialCoherenceDecoder.Fit(wide.Task, wide.Runs(1)).Rule.Channels);
        Assert.Equal(
            Enumerable.Range(0, 10), SpatialCoherenceDecoder.Fit(wide.Task with { UseAllChannels = true }, wide.Runs(1)).Rule.Channels);
    }

    [Fact]
    public void Filtering_the_bins_equals_filtering_the_samples_with_scikit_learn()
    {
        TrainingRun run = Training[0];
        long first = Clear.Task.Window.FirstSample(run.Epochs[0].Epoch);
        double[][] theirs = Oracle.Ask<double[][]>(
            """
            from scipy.signal import detrend
            from sklearn.decomposition import PCA
            x = detrend(np.reshape(data, (-1, 8)).astype(float), axis=0)
            pca = PCA(3, svd_solver='full').fit(x)
            result = [pca.inverse_transform(pca.transform(x)).ravel(), pca.explained_variance_ratio_, [PCA(0.7).fit(x).n_components_]]
            """,
            run.Eeg.Counts.AsSpan(8 * (int)first, 8 * run.Eeg.Format.Samples(Clear.Task.Window.Seconds)).ToArray());
        TrainingRun filtered =
            run with { Eeg = run.Eeg with { Counts = [.. new int[8 * first], .. theirs[0].Select(value => (int)(1000 * value))] } };

        IReadOnlyList<CoherenceTrial> trials = new CoherenceSurvey(Clear.Task, [run, filtered, Training[1]], [null, 3, 8]).Trials;

        Assert.Equal(trials[1].Coherence(null), trials[0].Coherence(3), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(trials[0].Coherence(null), trials[0].Coherence(8), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(theirs[1], trials[0].VarianceShares.Take(3), (a, b) => Math.Abs(a - b) < 1e-9);
        var components = new PrincipalComponents(8, theirs[0].Length / 8, [.. Enumerable.Range(0, 8)]);
        components.Fit(new(run.Eeg.Counts.AsSpan(8 * (int)first, theirs[0].Length), 8, 250, 0));
        Assert.Equal(theirs[2][0], components.Count(0.7));
    }

    [Fact]
    public void The_exhaustive_search_finds_what_trying_each_subset_finds()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Random random = Seeds.Generator(seed);
            double[][] votes = [.. Enumerable.Range(0, 8)
                .Select(_ => Enumerable.Range(0, 25).Select(_ => random.NextDouble() - 0.47).ToArray())];
            int Hits(IEnumerable<int> subset) => Enumerable.Range(0, 25).Count(trial => subset.Sum(electrode => votes[electrode][trial]) > 0);

            int[] found = ElectrodeSearch.Best(votes);

            Assert.Equal(Enumerable.Range(1, 255).Max(mask => Hits(Enumerable.Range(0, 8).Where(bit => (mask >> bit & 1) == 1))), Hits(found));
        }
    }

    [Fact]
    public void Beyond_nineteen_electrodes_the_greedy_search_picks_out_the_useful_ones()
    {
        Random random = Seeds.Generator(1);
        double[][] votes = [.. Enumerable.Range(0, 64).Select(electrode =>
            Enumerable.Range(0, 200).Select(_ => random.NextDouble() - (electrode is 7 or 30 or 55 ? 0.1 : 0.7)).ToArray())];

        Assert.Equal([7, 30, 55], ElectrodeSearch.Best(votes));
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void With_shuffled_labels_a_search_flatters_its_training_trials_but_scores_chance_on_others(bool electrodes, bool pca)
    {
        TaggedEeg faint = new() { Trials = 60 };
        TrainingRun[] runs = faint.Runs(3);
        (double seen, double unseen) = (0, 0);
        const int Shuffles = 12;
        for (int seed = 0; seed < Shuffles; seed++)
        {
            int[] labels = [.. runs.Select(run => run.Epochs[0].Class)];
            Seeds.Generator(seed).Shuffle(labels);
            TrainingRun[] shuffled = [.. runs.Zip(labels, (run, label) => run with { Epochs = [run.Epochs[0] with { Class = label }] })];
            var decoder = SpatialCoherenceDecoder.Fit(faint.Task with { SearchElectrodes = electrodes, SearchPca = pca }, shuffled[..20]);
            seen += TaggedEeg.Accuracy(decoder, shuffled[..20]) / Shuffles;
            unseen += TaggedEeg.Accuracy(decoder, shuffled[20..]) / Shuffles;
        }

        Assert.InRange(seen, 0.6, 1);
        Assert.InRange(unseen, 0.43, 0.57);
    }

    [Fact]
    public void Other_classes_unplaced_channels_and_impossible_filters_are_refused()
    {
        static string Refusal(DecodingTask task, TrainingRun[] runs) =>
            Assert.Throws<InputException>(() => SpatialCoherenceDecoder.Fit(task, runs)).Message;
        Recording unnamed =
            Training[0].Eeg with { Format = Training[0].Eeg.Format with { Channels = ["1", "2", "3", "4", "5", "6", "7", "Cz"] } };

        Assert.Contains("left and right", Refusal(Clear.Task with { Classes = [new("yes", [31]), new("no", [39])] }, Training));
        Assert.Contains("made.edf", Refusal(Clear.Task, [Training[0] with { Eeg = unnamed }]));
        Assert.Contains("1 to 8", Refusal(Clear.Task with { Pca = 9 }, Training));
        Assert.Contains("overlap", Refusal(Clear.Task with { Overlap = 1 }, Training));
    }
}
