using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Evoked.Matched;

/// <summary>
/// Estimates a weak response from a noisy average, as a sum of waves that share a few scalp patterns. How much each wave and each
/// pattern carries is learnt by raising the evidence (MacKay 1992; Wipf and Rao 2007), with a pull towards what was expected.
/// The prior is a Kronecker product and the noise is white, so two small eigendecompositions give the exact posterior mean.
/// </summary>
internal sealed class ResponsePosterior
{
    private const int Rounds = 4;

    // The strength of each pull, as a count of well-measured coefficients that it weighs as much as.
    private const double WavePull = 30;
    private const double PatternPull = 15;

    private readonly int channels;
    private readonly int steps;
    private readonly double[] average;
    private readonly double[] waves;
    private readonly double[] wavesByStep;
    private readonly double[] expectedShares;
    private readonly double[] expectedPatterns;
    private readonly double[] shares;
    private readonly SymmetricEigen time;
    private readonly SymmetricEigen space;

    // In the eigenvectors' coordinates: the waves, then per pattern 1 / (1 + prior variance), the average times that, and its fit to each wave.
    private readonly double[] turnedWaves;
    private readonly double[] noiseShares;
    private readonly double[] residuals;
    private readonly double[] fits;
    private double[] patterns;
    private double energy = 50;

    private ResponsePosterior(double[] average, double[] waves, double[] expectedShares, double[] expectedPatterns)
    {
        (this.average, this.waves, this.expectedShares, this.expectedPatterns) = (average, waves, expectedShares, expectedPatterns);
        channels = Dense.Side(expectedPatterns);
        steps = average.Length / channels;
        wavesByStep = Dense.Transpose(waves, steps);
        (shares, patterns) = ([.. expectedShares], expectedPatterns);
        (time, space) = (new SymmetricEigen(steps), new SymmetricEigen(channels));
        turnedWaves = new double[waves.Length];
        noiseShares = new double[average.Length];
        residuals = new double[average.Length];
        fits = new double[channels * shares.Length];
    }

    /// <param name="average">One row per channel, with white noise of unit variance.</param>
    /// <param name="waves">One row per wave, as it would show in <paramref name="average"/>.</param>
    /// <param name="expectedPatterns">The expected covariance of a wave between channels, with a trace of 1.</param>
    /// <returns>The amount of each wave, one row per channel.</returns>
    public static double[] Amounts(double[] average, double[] waves, double[] expectedShares, double[] expectedPatterns)
    {
        var posterior = new ResponsePosterior(average, waves, expectedShares, expectedPatterns);
        posterior.Infer();
        for (int round = 1; round < Rounds; round++)
        {
            posterior.UpdateShares();
            posterior.UpdatePatterns();
            posterior.Infer();
        }

        return posterior.Mean();
    }

    private static double Square(double value) => value * value;

    private double Variance(int pattern) => energy * space.Values[pattern];

    private void Infer()
    {
        time.Decompose(Dense.WeightedGram(wavesByStep, shares));
        space.Decompose(patterns);
        double[] turned = new double[average.Length];
        Dense.MultiplyTransposed(time.Vectors, average, steps, turned);
        Dense.MultiplyTransposed(space.Vectors, turned, channels, residuals);
        for (int index = 0; index < residuals.Length; index++)
        {
            noiseShares[index] = 1 / (1 + (Variance(index / steps) * time.Values[index % steps]));
            residuals[index] *= noiseShares[index];
        }

        Dense.MultiplyTransposed(waves, time.Vectors, steps, turnedWaves);
        Dense.MultiplyTransposed(residuals, turnedWaves, steps, fits);
    }

    private void UpdateShares()
    {
        double[] sensitivity = new double[steps];
        for (int pattern = 0; pattern < channels; pattern++)
        {
            Dense.AddScaled(sensitivity, noiseShares.AsSpan(pattern * steps, steps), Variance(pattern));
        }

        double pull = WavePull / shares.Length;
        for (int wave = 0; wave < shares.Length; wave++)
        {
            double found = 0;
            double measured = 0;
            for (int pattern = 0; pattern < channels; pattern++)
            {
                found += Variance(pattern) * Square(fits[(pattern * shares.Length) + wave]);
            }

            for (int step = 0; step < steps; step++)
            {
                measured += sensitivity[step] * Square(turnedWaves[(wave * steps) + step]);
            }

            shares[wave] = ((shares[wave] * shares[wave] * found) + (pull * expectedShares[wave])) / ((shares[wave] * measured) + pull);
        }

        TensorPrimitives.Divide<double>(shares, TensorPrimitives.Sum<double>(shares), shares);
    }

    private void UpdatePatterns()
    {
        double[] found = Dense.WeightedGram(residuals, time.Values);
        double[] expected = Dense.Congruence(space.Vectors, expectedPatterns);
        double[] measured = new double[channels];
        double allFound = 0;
        for (int pattern = 0; pattern < channels; pattern++)
        {
            measured[pattern] = steps - TensorPrimitives.Sum<double>(noiseShares.AsSpan(pattern * steps, steps));
            allFound += Variance(pattern) * found[pattern * (channels + 1)];
        }

        for (int index = 0; index < found.Length; index++)
        {
            (int row, int column) = Math.DivRem(index, channels);
            found[index] = ((Variance(row) * found[index] * Variance(column)) + (PatternPull * energy * expected[index]))
                / Math.Sqrt((measured[row] + PatternPull) * (measured[column] + PatternPull));
        }

        patterns = Dense.Congruence(Dense.Transpose(space.Vectors, channels), found);
        TensorPrimitives.Divide<double>(patterns, Dense.Trace(patterns), patterns);

        // The added counts keep the energy above zero where the average shows nothing.
        energy *= (allFound + 2) / (measured.Sum() + 1);
    }

    private double[] Mean()
    {
        for (int index = 0; index < fits.Length; index++)
        {
            fits[index] *= Variance(index / shares.Length) * shares[index % shares.Length];
        }

        double[] amounts = new double[fits.Length];
        Dense.MultiplyTransposed(Dense.Transpose(space.Vectors, channels), Dense.Transpose(fits, shares.Length), channels, amounts);
        return amounts;
    }
}
