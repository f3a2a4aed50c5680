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

    private readonly int _channels;
    private readonly int _steps;
    private readonly double[] _average;
    private readonly double[] _waves;
    private readonly double[] _wavesByStep;
    private readonly double[] _expectedShares;
    private readonly double[] _expectedPatterns;
    private readonly double[] _shares;
    private readonly SymmetricEigen _time;
    private readonly SymmetricEigen _space;

    // In the eigenvectors' coordinates: the waves, then per pattern 1 / (1 + prior variance), the average times that, and its fit to each wave.
    private readonly double[] _turnedWaves;
    private readonly double[] _noiseShares;
    private readonly double[] _residuals;
    private readonly double[] _fits;
    private double[] _patterns;
    private double _energy = 50;

    private ResponsePosterior(double[] average, double[] waves, double[] expectedShares, double[] expectedPatterns)
    {
        (_average, _waves, _expectedShares, _expectedPatterns) = (average, waves, expectedShares, expectedPatterns);
        _channels = Dense.Side(expectedPatterns);
        _steps = average.Length / _channels;
        _wavesByStep = Dense.Transpose(waves, _steps);
        (_shares, _patterns) = ([.. expectedShares], expectedPatterns);
        (_time, _space) = (new SymmetricEigen(_steps), new SymmetricEigen(_channels));
        _turnedWaves = new double[waves.Length];
        _noiseShares = new double[average.Length];
        _residuals = new double[average.Length];
        _fits = new double[_channels * _shares.Length];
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

    private double Variance(int pattern) => _energy * _space.Values[pattern];

    private void Infer()
    {
        _time.Decompose(Dense.WeightedGram(_wavesByStep, _shares));
        _space.Decompose(_patterns);
        double[] turned = new double[_average.Length];
        Dense.MultiplyTransposed(_time.Vectors, _average, _steps, turned);
        Dense.MultiplyTransposed(_space.Vectors, turned, _channels, _residuals);
        for (int index = 0; index < _residuals.Length; index++)
        {
            _noiseShares[index] = 1 / (1 + (Variance(index / _steps) * _time.Values[index % _steps]));
            _residuals[index] *= _noiseShares[index];
        }

        Dense.MultiplyTransposed(_waves, _time.Vectors, _steps, _turnedWaves);
        Dense.MultiplyTransposed(_residuals, _turnedWaves, _steps, _fits);
    }

    private void UpdateShares()
    {
        double[] sensitivity = new double[_steps];
        for (int pattern = 0; pattern < _channels; pattern++)
        {
            Dense.AddScaled(sensitivity, _noiseShares.AsSpan(pattern * _steps, _steps), Variance(pattern));
        }

        double pull = WavePull / _shares.Length;
        for (int wave = 0; wave < _shares.Length; wave++)
        {
            double found = 0;
            double measured = 0;
            for (int pattern = 0; pattern < _channels; pattern++)
            {
                found += Variance(pattern) * Square(_fits[(pattern * _shares.Length) + wave]);
            }

            for (int step = 0; step < _steps; step++)
            {
                measured += sensitivity[step] * Square(_turnedWaves[(wave * _steps) + step]);
            }

            _shares[wave] = ((_shares[wave] * _shares[wave] * found) + (pull * _expectedShares[wave])) / ((_shares[wave] * measured) + pull);
        }

        TensorPrimitives.Divide<double>(_shares, TensorPrimitives.Sum<double>(_shares), _shares);
    }

    private void UpdatePatterns()
    {
        double[] found = Dense.WeightedGram(_residuals, _time.Values);
        double[] expected = Dense.Congruence(_space.Vectors, _expectedPatterns);
        double[] measured = new double[_channels];
        double allFound = 0;
        for (int pattern = 0; pattern < _channels; pattern++)
        {
            measured[pattern] = _steps - TensorPrimitives.Sum<double>(_noiseShares.AsSpan(pattern * _steps, _steps));
            allFound += Variance(pattern) * found[pattern * (_channels + 1)];
        }

        for (int index = 0; index < found.Length; index++)
        {
            (int row, int column) = Math.DivRem(index, _channels);
            found[index] = ((Variance(row) * found[index] * Variance(column)) + (PatternPull * _energy * expected[index]))
                / Math.Sqrt((measured[row] + PatternPull) * (measured[column] + PatternPull));
        }

        _patterns = Dense.Congruence(Dense.Transpose(_space.Vectors, _channels), found);
        TensorPrimitives.Divide<double>(_patterns, Dense.Trace(_patterns), _patterns);

        // The added counts keep the energy above zero where the average shows nothing.
        _energy *= (allFound + 2) / (measured.Sum() + 1);
    }

    private double[] Mean()
    {
        for (int index = 0; index < _fits.Length; index++)
        {
            _fits[index] *= Variance(index / _shares.Length) * _shares[index % _shares.Length];
        }

        double[] amounts = new double[_fits.Length];
        Dense.MultiplyTransposed(Dense.Transpose(_space.Vectors, _channels), Dense.Transpose(_fits, _shares.Length), _channels, amounts);
        return amounts;
    }
}
