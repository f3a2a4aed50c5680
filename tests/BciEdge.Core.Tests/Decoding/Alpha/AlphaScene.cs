using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Tests.Decoding.Alpha;

/// <summary>White noise with a 10 Hz rhythm at P3 and P4, which grows on the attended side. Trials take turns, one every four seconds.</summary>
internal sealed class AlphaScene
{
    public const double RateHz = 125;
    public const double MicrovoltsPerCount = 0.05;

    private readonly string[] _channels;

    public AlphaScene(int seed, double shift = 0.5, int classes = 2, string montage = "Fz Cz Pz T3 T4 P3 P4 Oz HEOG VEOG")
    {
        Random random = Seeds.Generator(seed);
        _channels = montage.Split(' ');
        Trials = [.. Enumerable.Range(0, 48).Select(trial => new LabelledEpoch(new Epoch(new SamplePosition(4 * trial * RateHz), RateHz), trial % classes))];
        int[] counts = [.. Enumerable.Range(0, (int)(4 * 48 * RateHz) * _channels.Length).Select(_ => (int)Normal.Sample(random, 100_000, 100))];
        Eeg = new Recording("scene", new SignalFormat(_channels, RateHz, MicrovoltsPerCount), counts, []);
        for (int trial = 0; trial < Trials.Length; trial++)
        {
            foreach ((int side, string site) in ((string[])["P3", "P4"]).Index())
            {
                double phase = Math.Tau * random.NextDouble();
                double size = 4 * (1 + (0.1 * random.NextDouble()));
                double gain = Trials[trial].Class == 2 ? 1 : Trials[trial].Class == side ? 1 + shift : 1 - shift;
                Add(trial, site, seconds => size * (seconds > 0.6 ? gain : 1) * Math.Sin((Math.Tau * 10 * seconds) + phase));
            }
        }
    }

    public Recording Eeg { get; }

    public LabelledEpoch[] Trials { get; }

    public TrainingRun Run => new(Eeg, Trials);

    public static DecodingTask Task(params string[] names) =>
        new([.. names.Select(name => new DecodedClass(name, [], name == "idle"))], new EpochWindow(0, 3));

    public void Add(int trial, string channel, Func<double, double> microvolts) =>
        Change(trial, channel, (seconds, count) => count + (int)(microvolts(seconds) / MicrovoltsPerCount));

    public void Change(int trial, string channel, Func<double, int, int> change)
    {
        int column = Array.IndexOf(_channels, channel);
        for (int sample = 0; sample < 4 * RateHz; sample++)
        {
            ref int count = ref Eeg.Counts[(((int)Trials[trial].Epoch.Onset.Index + sample) * _channels.Length) + column];
            count = change(sample / RateHz, count);
        }
    }

    public IDecoder Fit(string decoder, DecodingTask? task = null) => Decoders.Named(decoder).Fit(task ?? Task("left", "right"), [Run]);

    public double[]?[] Scores(IDecoder decoder) => decoder.Score(Eeg, [.. Trials.Select(trial => trial.Epoch)]);

    public double Auc(IDecoder decoder)
    {
        ILookup<int, double> margins = Scores(decoder).Zip(Trials).ToLookup(each => each.Second.Class, each => each.First![0] - each.First[1]);
        return Core.Statistics.Auc.Of([.. margins[0]], [.. margins[1]]).Value;
    }
}
