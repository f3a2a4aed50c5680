using System.Numerics;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Tags;

namespace BciEdge.Core.Tests.Decoding.Steady;

public sealed class SteadyDecoderTests
{
    private static readonly TaggedEeg Faint = new() { Attention = 1.5, EpochsPerTrial = 6 };
    private static readonly TrainingRun[] Training = Faint.Runs(1);
    private static readonly TrainingRun[] Testing = (Faint with { Trials = 150 }).Runs(2);
    private static readonly SteadyDecoder Decoder = SteadyDecoder.Fit(Faint.Task, Training);

    [Fact]
    public void It_beats_spatial_coherence_on_a_faint_change()
    {
        TaggedEeg whole = Faint with { EpochsPerTrial = 1 };
        IDecoder paper = Decoders.Named("spatial-coherence").Fit(whole.Task, [.. Training.Select(AsOneEpoch)]);

        Assert.True(Decoder.IsPhaseLocked);
        Assert.InRange(TaggedEeg.Accuracy(Decoder, Testing) - TaggedEeg.Accuracy(paper, Testing.Select(AsOneEpoch)), 0.05, 1);
    }

    [Fact]
    public void Summed_scores_are_as_confident_as_they_are_right()
    {
        // A Gaussian log-likelihood ratio has a variance of twice its mean.
        static double Overconfidence(SteadyDecoder decoder)
        {
            double[] ratios = [.. Testing.Where(run => run.Epochs[0].Class < 2).Select(run =>
            {
                double[] total = TaggedEeg.Total(decoder, run);
                return total[run.Epochs[0].Class] - total[1 - run.Epochs[0].Class];
            })];
            double mean = ratios.Average();
            return ratios.Average(ratio => Math.Pow(ratio - mean, 2)) / (2 * mean);
        }

        // One calibration of thirty trials can be off by a factor of two.
        Assert.InRange(Enumerable.Range(3, 6).Average(seed => Overconfidence(SteadyDecoder.Fit(Faint.Task, Faint.Runs(seed)))), 0.6, 1.5);
    }

    [Fact]
    public void A_shift_of_phase_alone_is_decoded()
    {
        TaggedEeg turned = Faint with { Attention = Complex.FromPolarCoordinates(1, 1.2) };

        Assert.InRange(TaggedEeg.Accuracy(SteadyDecoder.Fit(turned.Task, turned.Runs(1)), turned.Runs(2)), 0.9, 1);
    }

    [Fact]
    public void Without_a_locked_phase_it_turns_to_power()
    {
        TaggedEeg free = Faint with { Locked = false, TagMicrovolts = 0.5, Attention = 3, EpochsPerTrial = 1 };

        SteadyDecoder decoder = SteadyDecoder.Fit(free.Task, free.Runs(1));

        Assert.False(decoder.IsPhaseLocked);
        Assert.InRange(TaggedEeg.Accuracy(decoder, free.Runs(2)), 0.95, 1);
    }

    [Fact]
    public void Trials_without_attention_go_to_the_idle_class()
    {
        TaggedEeg clear = Faint with { Attention = 3 };
        SteadyDecoder decoder = SteadyDecoder.Fit(clear.Task, clear.Runs(1));

        Assert.All(clear.Runs(2), run =>
            Assert.Equal(run.Epochs[0].Class, TaggedEeg.Total(decoder, run).Index().MaxBy(score => score.Item).Index));
    }

    [Fact]
    public void Spikes_blinks_and_hum_in_every_trial_cost_little()
    {
        static TrainingRun Spoil(TrainingRun run, int trial) => run with
        {
            Eeg = run.Eeg with
            {
                Counts = [.. run.Eeg.Counts.Select((count, at) => at == (8 * (300 + (trial * 97 % 2400))) + (trial % 8)
                    ? -8_000_000
                    : count + (int)(9000 * Math.Exp(-Math.Pow((((at / 8) + (trial * 61)) % 700 - 350) / 20.0, 2))))],
            },
        };

        TaggedEeg humming = Faint with { HumMicrovolts = 200 };
        SteadyDecoder decoder = SteadyDecoder.Fit(Faint.Task, [.. humming.Runs(1).Select(Spoil)]);

        double spoilt = TaggedEeg.Accuracy(decoder, (humming with { Trials = 150 }).Runs(2).Select(Spoil));
        Assert.InRange(spoilt, TaggedEeg.Accuracy(Decoder, Testing) - 0.06, 1);
    }

    [Fact]
    public void A_channel_that_goes_flat_makes_the_epoch_doubtful()
    {
        TrainingRun run = Testing[0];

        Assert.Null(Decoder.Score(
            run.Eeg with { Counts = [.. run.Eeg.Counts.Select((count, at) => at % 8 == 1 ? 0 : count)] }, [run.Epochs[0].Epoch])[0]);
    }

    [Fact]
    public void A_trial_that_the_recording_cuts_short_is_scored_if_half_of_it_is_there()
    {
        SteadyDecoder decoder = SteadyDecoder.Fit((Faint with { EpochsPerTrial = 1 }).Task, [.. Training.Select(AsOneEpoch)]);
        TrainingRun run = Testing[0];
        double[]? Score(int samples) => decoder.Score(run.Eeg with { Counts = run.Eeg.Counts[..(8 * samples)] }, [run.Epochs[0].Epoch])[0];

        Assert.NotNull(Score(251 + (3 * 427)));
        Assert.Null(Score(249 + (3 * 427)));
        Assert.Null(Score(100));
    }

    [Fact]
    public void Two_tags_of_one_class_add_their_evidence()
    {
        TaggedEeg paired = Faint with { Attention = 2, RaisesBoth = true };
        (TrainingRun[] training, TrainingRun[] testing) = (paired.Runs(1), paired.Runs(2));
        double Evidence(params double[] tagsHz)
        {
            DecodingTask task = paired.Task with { Classes = [new("both", tagsHz), new("neither", [11]), paired.Task.Classes[2]] };
            SteadyDecoder decoder = SteadyDecoder.Fit(task, training);
            return testing.Where(run => run.Epochs[0].Class == 0)
                .Select(run => TaggedEeg.Total(decoder, run)).Average(total => total[0] - total[2]);
        }

        Assert.InRange(Evidence(TaggedEeg.LeftHz, TaggedEeg.RightHz) / (Evidence(TaggedEeg.LeftHz) + Evidence(TaggedEeg.RightHz)), 0.85, 1.15);
    }

    private static TrainingRun AsOneEpoch(TrainingRun run) => run with { Epochs = [run.Epochs[0]] };
}
