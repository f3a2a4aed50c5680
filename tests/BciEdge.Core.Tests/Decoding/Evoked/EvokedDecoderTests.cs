using BciEdge.Core.Decoding;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;
using BciEdge.Core.Statistics;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Tests.Decoding.Evoked;

public class EvokedDecoderTests
{
    private static readonly DecodingTask Attention = new([new("target", []), new("other", [])], new EpochWindow(0, 0.8));

    public static TheoryData<string> Names => ["erp", "erp-lda", "erp-svm"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_response_is_found_and_its_absence_scores_chance(string name)
    {
        IDecoder decoder = Fit(name, new TwoStreams { Microvolts = 8 }.Run(1));

        Assert.InRange(AucOn(decoder, new TwoStreams { Microvolts = 8 }.Run(2)), 0.85, 1);
        Assert.InRange(AucOn(decoder, new TwoStreams { Microvolts = 0 }.Run(2)), 0.42, 0.58);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Scores_ignore_later_samples_the_offset_and_the_size_of_a_count(string name)
    {
        IDecoder decoder = Fit(name, new TwoStreams().Run(1));
        TrainingRun run = new TwoStreams { Rounds = 20 }.Run(2);
        int[] counts = [.. run.Eeg.Counts.Select(count => (2 * count) + 4_000_000)];
        Array.Clear(counts, (int)Attention.Window.EndSample(run.Epochs[9].Epoch, 250) * 4, 1000);
        SignalFormat finer = run.Eeg.Format with { MicrovoltsPerCount = run.Eeg.Format.MicrovoltsPerCount / 2 };

        double[] changed = Ratios(decoder, run with { Eeg = run.Eeg with { Counts = counts, Format = finer } });

        Assert.Equal(Ratios(decoder, run)[..10], changed[..10], (left, right) => Math.Abs(left - right) < 1e-5 && left != 0);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_epoch_across_a_restart_is_doubtful_and_scoring_allocates_nothing(string name)
    {
        TrainingRun run = new TwoStreams().Run(1);
        IEpochScorer scorer = Fit(name, run).Open(run.Eeg.Format);
        double[] scores = [1, 1];
        Stream(0);
        long before = GC.GetAllocatedBytesForCurrentThread();

        scorer.Restart(1000);
        Stream(1000);
        bool across = scorer.TryScore(new Epoch(new SamplePosition(990), 250), scores);
        double neutral = Math.Abs(scores[0]) + Math.Abs(scores[1]);
        bool after = scorer.TryScore(new Epoch(new SamplePosition(1050.4), 250), scores);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal((false, 0, true), (across, neutral, after));

        void Stream(int first)
        {
            for (int sample = first; sample < first + 400; sample++)
            {
                scorer.Push(run.Eeg.Frame(sample));
            }

            scorer.TryScore(new Epoch(new SamplePosition(first + 200), 250), scores);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Corrupted_samples_leave_the_scores_nearly_unchanged(string name)
    {
        IDecoder decoder = Fit(name, new TwoStreams().Run(1));
        TrainingRun run = new TwoStreams().Run(2);
        int[] counts = [.. run.Eeg.Counts.Select((count, index) => index % 1001 == 1000 ? count ^ 0x400000 : count)];

        double[] corrupted = Ratios(decoder, run with { Eeg = run.Eeg with { Counts = counts } });

        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(Ratios(decoder, run), corrupted), 0.99, 1);
    }

    [Theory]
    [InlineData(1, 64, 0, 0.8)]
    [InlineData(3, 125, -0.1, 1)]
    [InlineData(5, 512, 0.15, 0.45)]
    public void Any_montage_rate_and_window_works_even_with_a_dead_and_a_copied_channel(int channels, double rateHz, double from, double to)
    {
        var source = new TwoStreams { Channels = channels, RateHz = rateHz, Microvolts = 15, Rounds = 100 };
        foreach (DecoderKind kind in Decoders.All.Where(kind => kind.Family == DecoderFamily.Evoked))
        {
            IDecoder decoder = kind.Fit(Attention with { Window = new EpochWindow(from, to) }, [Spoilt(source.Run(1))]);
            double auc = AucOn(decoder, Spoilt(source.Run(2)));
            Assert.True(auc > 0.75, $"{kind.Name} scored {auc}");
        }

        TrainingRun Spoilt(TrainingRun run) => run with
        {
            Eeg = run.Eeg with
            {
                Counts =
                    [.. run.Eeg.Counts.Select((count, at) => (at % channels) switch { 1 => 777, 2 => run.Eeg.Counts[at - 2], _ => count })],
            },
        };
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_missing_class_or_an_endless_window_is_refused(string name)
    {
        TrainingRun run = new TwoStreams { Rounds = 20 }.Run(1);

        InputException missing =
            Assert.Throws<InputException>(() => Fit(name, run with { Epochs = [.. run.Epochs.Where(each => each.Class == 1)] }));

        Assert.Contains("'target' has 0", missing.Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Decoders.Named(name).Fit(Attention with { Window = new EpochWindow(0, 1e6) }, [run]));
    }

    [Fact]
    public void Erp_beats_shrinkage_LDA_on_a_weak_response_from_few_trials()
    {
        var source = new TwoStreams { Channels = 8, Microvolts = 2.5, Rounds = 150 };
        TrainingRun test = (source with { Rounds = 600 }).Run(2);

        Assert.InRange(AucOn(Fit("erp", source.Run(1)), test) - AucOn(Fit("erp-lda", source.Run(1)), test), 0.04, 1);
    }

    [Fact]
    public void When_an_electrode_turns_noisy_erp_loses_a_little_and_LDA_nearly_everything()
    {
        var clean = new TwoStreams { Channels = 8 };
        TwoStreams loose = clean with { FirstChannelNoise = 30 };
        double OnLoose(string name, TwoStreams training) =>
            Enumerable.Range(1, 4).Average(seed => AucOn(Fit(name, training.Run(seed)), loose.Run(100 + seed)));
        double surprised = OnLoose("erp", clean);

        Assert.InRange(OnLoose("erp", loose) - surprised, 0, 0.08);
        Assert.InRange(OnLoose("erp-lda", clean), 0, surprised - 0.15);
    }

    [Fact]
    public void Erp_scores_are_likelihood_ratios_on_new_data()
    {
        TrainingRun test = new TwoStreams { Rounds = 1000 }.Run(2);
        double[] ratios = Ratios(Fit("erp", new TwoStreams { Rounds = 600 }.Run(1)), test);

        // Calibrated scores need no second calibration.
        LinearFunction line =
            LogisticRegression.Fit([.. ratios.Select(each => new[] { each })], [.. test.Epochs.Select(each => each.Class == 0)], 0);

        Assert.InRange(line.Weights[0], 0.8, 1.25);
        Assert.InRange(line.Bias, -0.2, 0.2);
    }

    [Fact]
    public void Erp_doubts_flat_EEG_and_refuses_to_learn_from_it()
    {
        TrainingRun run = new TwoStreams { Rounds = 30 }.Run(1);
        TrainingRun flat = run with { Eeg = run.Eeg with { Counts = [.. run.Eeg.Counts.Select(_ => 123_456)] } };

        Assert.All(Fit("erp", run).Score(flat.Eeg, [.. flat.Epochs.Select(each => each.Epoch)]), Assert.Null);
        Assert.Throws<InputException>(() => Fit("erp", flat));
    }

    private static IDecoder Fit(string name, TrainingRun run) => Decoders.Named(name).Fit(Attention, [run]);

    private static double[] Ratios(IDecoder decoder, TrainingRun run) =>
        [.. decoder.Score(run.Eeg, [.. run.Epochs.Select(each => each.Epoch)]).Select(scores => scores is null ? 0 : scores[0] - scores[1])];

    private static double AucOn(IDecoder decoder, TrainingRun run)
    {
        ILookup<int, double> ratios = Ratios(decoder, run).Index().ToLookup(each => run.Epochs[each.Index].Class, each => each.Item);
        return Auc.Of([.. ratios[0]], [.. ratios[1]]).Value;
    }
}
