using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>Finds out from the training epochs whether the responses keep their phase against the stimulus.</summary>
internal static class PhaseLock
{
    private const double FalseAlarmRate = 0.001;

    /// <summary>The noise at a tag may differ by about this share from that of its neighbours.</summary>
    private const double NoiseMismatch = 0.15;

    /// <summary>
    /// True where the mean over attended windows stands out of the noise, and is not a small part of the power that they hold.
    /// </summary>
    public static bool Holds(IEnumerable<LineSamples> fundamentals, int liveChannels)
    {
        double dimensions = 0, meanEnergy = 0, pooledEnergy = 0, locked = 0, excess = 0, excessVariance = 0;
        foreach (LineSamples samples in fundamentals)
        {
            TagSpectrum[] windows = [.. samples.Attended.SelectMany(epoch => epoch.Windows)];
            BinMean mean = samples.Mean(Attention.OnThisTag);
            int size = 2 * liveChannels;
            dimensions += size;
            meanEnergy += mean.Energy;
            pooledEnergy += samples.Mean(samples.Epochs).Energy;
            locked += (mean.Energy - size) / windows.Length;
            excess += windows.Average(window => window.Weight * TensorPrimitives.SumOfSquares<double>(window.Tag(samples.Index))) - size;
            excessVariance += 2.0 * size / windows.Length;
        }

        bool standsOut = 1 - ChiSquared.CDF(dimensions, Math.Max(meanEnergy, pooledEnergy)) < FalseAlarmRate;
        double wandering = excess - locked - (NoiseMismatch * dimensions) - (3 * Math.Sqrt(excessVariance));
        return standsOut && wandering < locked;
    }

    /// <summary>Whether a line shows in the mean of all windows or of the attended ones. Harmonics often do not.</summary>
    public static bool Shows(LineSamples samples, int liveChannels) =>
        1 - ChiSquared.CDF(
            2 * liveChannels, Math.Max(samples.Mean(samples.Epochs).Energy, samples.Mean(Attention.OnThisTag).Energy)) < FalseAlarmRate;
}
