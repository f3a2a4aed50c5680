using BciEdge.Core.Decoding;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Tests.Decoding.Evoked;

/// <summary>
/// Rounds of an attended and an ignored stimulus in random order, with overlapping responses in coloured noise that channels
/// share.
/// </summary>
internal sealed record TwoStreams
{
    private const double IntervalSeconds = 0.283;
    private const double MicrovoltsPerCount = 0.02;

    public int Channels { get; init; } = 4;

    public double RateHz { get; init; } = 250;

    public int Rounds { get; init; } = 200;

    public double Microvolts { get; init; } = 4;

    /// <summary>The first channel's own noise, against that of the others.</summary>
    public double FirstChannelNoise { get; init; } = 1;

    public TrainingRun Run(int seed)
    {
        Random random = Seeds.Generator(seed);
        double[] eeg = Noise(random, (int)(((2 * Rounds * IntervalSeconds) + 4) * RateHz));
        var epochs = new List<LabelledEpoch>();
        for (int round = 0; round < Rounds; round++)
        {
            int attended = random.Next(2);
            for (int place = 0; place < 2; place++)
            {
                double onset = (2 + (((2 * round) + place) * IntervalSeconds)) * RateHz;
                epochs.Add(new LabelledEpoch(new Epoch(new SamplePosition(onset), RateHz), place == attended ? 0 : 1));
                Respond(eeg, onset, place == attended ? 1.5 : 0.5);
            }
        }

        var format = new SignalFormat([.. Enumerable.Range(1, Channels).Select(number => $"E{number}")], RateHz, MicrovoltsPerCount);
        return new TrainingRun(
            new Recording("two streams", format, Array.ConvertAll(eeg, value => (int)(value / MicrovoltsPerCount)), []), epochs);
    }

    private double[] Noise(Random random, int samples)
    {
        double memory = Math.Exp(-1 / (0.03 * RateHz));
        double[] sources = new double[Channels + 1];
        double[] eeg = new double[samples * Channels];
        for (int sample = 0; sample < samples; sample++)
        {
            for (int source = 0; source < sources.Length; source++)
            {
                sources[source] = (memory * sources[source]) + Normal.Sample(random, 0, 5 * Math.Sqrt(1 - (memory * memory)));
            }

            for (int channel = 0; channel < Channels; channel++)
            {
                eeg[(sample * Channels) + channel] = (sources[channel] * (channel == 0 ? FirstChannelNoise : 1)) + sources[^1];
            }
        }

        return eeg;
    }

    private void Respond(double[] eeg, double onset, double size)
    {
        for (int sample = (int)onset; sample < onset + (0.6 * RateHz); sample++)
        {
            double seconds = (sample - onset) / RateHz;
            double wave = Math.Exp(-Math.Pow((seconds - 0.3) / 0.06, 2)) - (0.6 * Math.Exp(-Math.Pow((seconds - 0.12) / 0.03, 2)));
            for (int channel = 0; channel < Channels; channel++)
            {
                eeg[(sample * Channels) + channel] += size * Microvolts * wave * (0.5 + (0.5 * Math.Cos(channel)));
            }
        }
    }
}
