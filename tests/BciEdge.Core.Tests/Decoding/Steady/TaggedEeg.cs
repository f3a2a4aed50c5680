using System.Numerics;
using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Tests.Decoding.Steady;

/// <summary>Two tags in noise, on an offset and with an amplifier whose clock is off. Trials cycle through left, right and idle.</summary>
internal sealed record TaggedEeg
{
    public const double LeftHz = 31.03;
    public const double RightHz = 39.23;
    public const double WindowSeconds = 1.708;
    public const double TrueRateHz = 251.2;

    public string[] Channels { get; init; } = ["T3", "T4", "C3", "C4", "P3", "P4", "Fz", "Cz"];

    public int Trials { get; init; } = 30;

    public double TagMicrovolts { get; init; } = 0.3;

    /// <summary>What attention multiplies a tag by, over the opposite hemisphere.</summary>
    public Complex Attention { get; init; } = 2;

    /// <summary>The first class raises both tags, as if they came by two senses, and the second raises none.</summary>
    public bool RaisesBoth { get; init; }

    public bool Locked { get; init; } = true;

    /// <summary>How much the latency of both tags differs from trial to trial.</summary>
    public double LatencyDeviationSeconds { get; init; }

    public double HumMicrovolts { get; init; }

    /// <summary>Each trial is six windows long, and is labelled as this many epochs.</summary>
    public int EpochsPerTrial { get; init; } = 1;

    public DecodingTask Task => new(
        [new("left", [LeftHz]), new("right", [RightHz]), new("idle", [], IsIdle: true)],
        new EpochWindow(0, 6 * WindowSeconds / EpochsPerTrial));

    public TrainingRun[] Runs(int seed) => [.. Enumerable.Range(0, Trials).Select(trial => Run(Seeds.Generator(seed, trial), trial % 3))];

    /// <summary>Each class's score, summed over a trial's epochs.</summary>
    public static double[] Total(IDecoder decoder, TrainingRun run)
    {
        double[]?[] scored = decoder.Score(run.Eeg, [.. run.Epochs.Select(labelled => labelled.Epoch)]);
        return [.. decoder.Task.Classes.Select((_, index) => scored.Sum(scores => scores?[index] ?? 0))];
    }

    /// <summary>The share of attention trials in which the attended side outscores the other.</summary>
    public static double Accuracy(IDecoder decoder, IEnumerable<TrainingRun> runs) => runs
        .Where(run => run.Epochs[0].Class < 2)
        .Average(run => Total(decoder, run) is var total && total[run.Epochs[0].Class] > total[1 - run.Epochs[0].Class] ? 1.0 : 0);

    private TrainingRun Run(Random random, int label)
    {
        const int LeadIn = 250;
        const double MicrovoltsPerCount = 0.02235;
        double onset = LeadIn + random.NextDouble();
        double tagSeconds = 5 * random.NextDouble();
        Complex delay = Complex.FromPolarCoordinates(TagMicrovolts, Locked ? 1 : Math.Tau * random.NextDouble());
        double lateSeconds = LatencyDeviationSeconds > 0 ? Normal.Sample(random, 0, LatencyDeviationSeconds) : 0;
        double[] sides = Array.ConvertAll(Channels, name => Electrodes.TryLocate(name, out ElectrodePosition place) ? place.X : 0);
        int[] counts = new int[(LeadIn + 2600) * Channels.Length];
        for (int sample = 0; sample < counts.Length / Channels.Length; sample++)
        {
            double seconds = tagSeconds + ((sample - onset) / TrueRateHz);
            Complex left = delay * Complex.FromPolarCoordinates(1, Math.Tau * LeftHz * (seconds - lateSeconds));
            Complex right = delay * Complex.FromPolarCoordinates(1, Math.Tau * RightHz * (seconds - lateSeconds));
            double shared = Normal.Sample(random, 0, 3) + (HumMicrovolts * Math.Sin(Math.Tau * 50.01 * seconds));
            for (int channel = 0; channel < Channels.Length; channel++)
            {
                Complex tags = (left * (label == 0 && sides[channel] > 0.1 ? Attention : 1))
                    + (right * (label == (RaisesBoth ? 0 : 1) && sides[channel] < -0.1 ? Attention : 1));
                double microvolts = 40_000 + (20 * seconds) + tags.Real + shared + Normal.Sample(random, 0, 5);
                counts[(sample * Channels.Length) + channel] = (int)Math.Round(microvolts / MicrovoltsPerCount);
            }
        }

        return new TrainingRun(
            new Recording("made.edf", new SignalFormat(Channels, 250, MicrovoltsPerCount), counts, []),
            [.. Enumerable.Range(0, EpochsPerTrial).Select(index => index * Task.Window.Seconds).Select(seconds =>
                new LabelledEpoch(new Epoch(new SamplePosition(onset + (seconds * TrueRateHz)), TrueRateHz, tagSeconds + seconds), label))]);
    }
}
