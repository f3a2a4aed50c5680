using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha.Eyes;

/// <summary>Finds blinks and saccades as Tonin, Leeb and Millán (2012) do: bipolar EOG, filtered to 1-7 Hz, that passes a limit.</summary>
internal sealed class EyeGuard(EyeLead[] leads, SignalFormat format)
{
    private const double PaperLimitMicrovolts = 50;

    /// <summary>EEG alone stays under five standard deviations for the length of an epoch.</summary>
    private const double BackgroundMultiple = 5;

    private const double MedianSizeOfUnitNormal = 0.6745;

    /// <summary>Whole cycles of both mains frequencies and of alpha.</summary>
    private const double LevelSeconds = 0.1;

    private const int BackgroundStride = 8;

    private readonly CausalFilter _filter = new(Butterworth.BandPass(3, 1, 7, format.SampleRateHz), leads.Length);
    private readonly double[] _filtered = new double[leads.Length];
    private readonly double[] _level = new double[leads.Length];

    /// <summary>
    /// The paper's limit for EOG electrodes. An EEG lead sees only a share of an eye movement, so its limit is that share of the paper's,
    /// raised as far as its background needs, up to twice the paper's.
    /// </summary>
    public double[] Limits(IEnumerable<ReadOnlyMemory<int>> epochs)
    {
        List<double>[] sizes = [.. leads.Select(_ => new List<double> { 0 })];
        foreach (ReadOnlyMemory<int> epoch in leads.Any(lead => lead.Share is not null) ? epochs : [])
        {
            Start(epoch.Span);
            for (int sample = 0; sample < epoch.Length / format.ChannelCount; sample++)
            {
                Step(epoch.Span[(sample * format.ChannelCount)..]);
                for (int lead = 0; sample % BackgroundStride == 0 && lead < leads.Length; lead++)
                {
                    sizes[lead].Add(Math.Abs(_filtered[lead]));
                }
            }
        }

        return [.. leads.Select((lead, index) => lead.Share is double share ? Limit(share, sizes[index]) : PaperLimitMicrovolts)];
    }

    public bool EyesMoved(ReadOnlySpan<int> frames, ReadOnlySpan<double> limits)
    {
        Start(frames);
        for (int at = 0; at < frames.Length; at += format.ChannelCount)
        {
            Step(frames[at..]);
            for (int lead = 0; lead < leads.Length; lead++)
            {
                if (Math.Abs(_filtered[lead]) > limits[lead])
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static double Limit(double share, List<double> sizes)
    {
        double deviation = MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(sizes.ToArray()) / MedianSizeOfUnitNormal;
        return Math.Clamp(BackgroundMultiple * deviation, share * PaperLimitMicrovolts, 2 * PaperLimitMicrovolts);
    }

    /// <summary>Settles the filter on the opening level. One sample's level would turn its hum or alpha into a step.</summary>
    private void Start(ReadOnlySpan<int> frames)
    {
        int samples = format.Samples(LevelSeconds);
        Array.Clear(_level);
        for (int sample = 0; sample < samples; sample++)
        {
            for (int lead = 0; lead < leads.Length; lead++)
            {
                _level[lead] += Microvolts(leads[lead], frames[(sample * format.ChannelCount)..]) / samples;
            }
        }

        _filter.Reset();
        _filter.Process(_level);
    }

    private void Step(ReadOnlySpan<int> frame)
    {
        for (int lead = 0; lead < leads.Length; lead++)
        {
            _filtered[lead] = Microvolts(leads[lead], frame);
        }

        _filter.Process(_filtered);
    }

    private double Microvolts(EyeLead lead, ReadOnlySpan<int> frame) =>
        (frame[lead.Channel] - (lead.Against is int other ? frame[other] : 0)) * format.MicrovoltsPerCount;
}
