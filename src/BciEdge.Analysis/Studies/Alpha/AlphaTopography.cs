using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Learning;
using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>The 8-14 Hz envelope in the second class less that in the first, over the scalp: Figure 3 of the paper.</summary>
internal static class AlphaTopography
{
    /// <summary>Reaches the window before the cue, with room for the filter to settle.</summary>
    private const double LeadInSeconds = 0.9;

    /// <summary>The starts of the paper's six windows, in windows from the start of the period.</summary>
    public static int[] Windows(EpochWindow period) =>
        [.. ((int[])[-2, 0, 4, 6, 12, 18]).Where(index => (index + 1) * ToninModel.WindowSeconds <= period.Seconds + 1e-9)];

    /// <summary>For each electrode and window, a percentage of the electrode's mean envelope, so that people weigh alike.</summary>
    public static Dictionary<string, double[]> Of(Recording eeg, AlphaTrials trials, EpochWindow period)
    {
        EpochWindow extended = period with { FromSeconds = period.FromSeconds - LeadInSeconds };
        SignalFormat format = eeg.Format;
        var meter = new EnvelopeMeter(
            format, extended, [.. trials.Channels.Select(channel => Laplacian.At(channel, format.Channels, trials.Channels))], [new Band(11, 6)]);
        ILookup<int, double[][]> classes = AlphaTrials.Cut(new TrainingRun(eeg, [.. trials.Clean.Select(trial => trial.Labelled)]), extended)
            .ToLookup(trial => trial.Class, trial => meter.Measure(trial.Frames.Span, trial.MicrovoltsPerCount));
        var map = new Dictionary<string, double[]>();
        if (classes.Count < 2)
        {
            return map;
        }

        double[] overall = Dense.Mean([.. classes.SelectMany(group => group).Select(Dense.Mean)]);
        double[][] differences = [.. Windows(period).Select(window => Dense.Difference(Mean(classes[1], window), Mean(classes[0], window)))];
        foreach ((int index, Laplacian channel) in meter.Channels.Index())
        {
            map.TryAdd(Electrodes.Normalise(format.Channels[channel.Channel]), [.. differences.Select(row => 100 * row[index] / overall[index])]);
        }

        return map;
    }

    private static double[] Mean(IEnumerable<double[][]> trials, int window)
    {
        int first = (int)Math.Round(LeadInSeconds / EnvelopeMeter.StepSeconds) + (window * ToninModel.StepsPerWindow);
        return Dense.Mean([.. trials.SelectMany(steps => steps.Skip(first).Take(ToninModel.StepsPerWindow))]);
    }
}
