using MathNet.Numerics.Statistics;

namespace BciEdge.Core.Decoding.Alpha.Sources;

/// <summary>The alpha power that each channel usually has. One far from it is loose or knocked, and would pass for a shift to its side.</summary>
internal sealed class PowerRange(IReadOnlyList<double[]> trials)
{
    /// <summary>Closing the eyes raises alpha power up to about tenfold.</summary>
    private const double WidestRatio = 20;

    private readonly double[] _medians = [.. trials[0].Select((_, channel) => trials.Select(powers => powers[channel]).Median())];

    public bool Holds(ReadOnlySpan<double> powers)
    {
        for (int channel = 0; channel < _medians.Length; channel++)
        {
            if (powers[channel] > _medians[channel] * WidestRatio || powers[channel] < _medians[channel] / WidestRatio)
            {
                return false;
            }
        }

        return true;
    }
}
