using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Evoked.Matched;

/// <summary>
/// Turns steps into innovations and divides them by the covariance of the last few seconds, so that a matched filter stays matched
/// when an electrode turns noisy. A blink or a twitch gets little weight, and nothing is rejected. It never sees a label.
/// </summary>
internal sealed class Whitener
{
    private const double MemorySeconds = 4;

    // The calibration's covariance keeps this share, which bounds the gain of a channel that falls silent.
    private const double CalibratedShare = 0.3;

    // One step counts towards the covariance as at most this many usual ones, so a lone artefact is soon forgotten.
    private const double LargestStep = 3;
    private const int StepsPerInversion = 8;

    private readonly double[] filter;
    private readonly ChannelGate gate;
    private readonly double adaptation;
    private readonly FrameRing history;
    private readonly double[] innovation;
    private readonly double[] covariance;
    private readonly double[] precision;
    private double meanPrecision;

    public Whitener(NoiseModel noise, EpochGrid grid)
    {
        filter = noise.Filter;
        gate = new ChannelGate(noise.UsualSizes);
        adaptation = grid.StepSeconds / MemorySeconds;
        history = new FrameRing(NoiseModel.HistorySteps(grid.Channels), grid.Channels);
        innovation = new double[grid.Channels];
        covariance = new double[grid.Channels * grid.Channels];
        precision = new double[covariance.Length];
        Reset();
    }

    public void Reset()
    {
        gate.Reset();
        history.Clear();
        Array.Clear(covariance);
        Dense.AddToDiagonal(covariance, 1);
    }

    /// <summary>Whitens one step in place, and writes its precision after its channels.</summary>
    public void Process(Span<double> step)
    {
        if (history.Count % StepsPerInversion == 0)
        {
            Invert();
        }

        int channels = innovation.Length;
        Span<double> values = step[..channels];
        gate.Process(values);
        history.Add(values);
        if (!values.ContainsAnyExcept(0))
        {
            step[channels] = 0;
            return;
        }

        Dense.Multiply(filter, history.Latest, innovation);
        Dense.Multiply(precision, innovation, values);
        double distance = TensorPrimitives.Dot<double>(values, innovation);
        double weight = NoiseModel.Weight(distance, channels);
        TensorPrimitives.Multiply(values, weight, values);
        step[channels] = weight * meanPrecision;

        double share = adaptation * Math.Min(1, LargestStep * channels / distance);
        for (int row = 0; row < channels; row++)
        {
            Span<double> entries = covariance.AsSpan(row * channels, row + 1);
            double factor = share * innovation[row];
            for (int column = 0; column < entries.Length; column++)
            {
                entries[column] += (factor * innovation[column]) - (adaptation * entries[column]);
            }
        }
    }

    /// <summary>Gauss-Jordan elimination in place, which needs no pivoting on a positive definite matrix.</summary>
    private void Invert()
    {
        int size = innovation.Length;
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                precision[(row * size) + column] = precision[(column * size) + row] = (1 - CalibratedShare) * covariance[(row * size) + column];
            }
        }

        Dense.AddToDiagonal(precision, CalibratedShare + (1e-10 * Dense.Trace(precision)));
        for (int pivot = 0; pivot < size; pivot++)
        {
            Span<double> pivotRow = precision.AsSpan(pivot * size, size);
            double inverse = 1 / pivotRow[pivot];
            pivotRow[pivot] = 1;
            TensorPrimitives.Multiply(pivotRow, inverse, pivotRow);
            for (int row = 0; row < size; row++)
            {
                if (row != pivot)
                {
                    double factor = precision[(row * size) + pivot];
                    precision[(row * size) + pivot] = 0;
                    Dense.AddScaled(precision.AsSpan(row * size, size), pivotRow, -factor);
                }
            }
        }

        meanPrecision = Dense.Trace(precision) / size;
    }
}
