using System.Numerics;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Steady.Coherence;

/// <summary>
/// Souza's filter, fitted on each stretch of EEG by itself (Souza, Felix and Mendes 2016). The projection and the Fourier transform are
/// both linear, so it is applied to the few bins, not to every sample.
/// </summary>
internal sealed class PrincipalComponents(int channels, int samples, int[] members)
{
    private readonly double[] _rows = new double[channels * samples];
    private readonly double[] _covariance = new double[members.Length * members.Length];
    private readonly SymmetricEigen _eigen = new(members.Length);

    /// <summary>The variance of each component, largest first, up to a common factor.</summary>
    public ReadOnlySpan<double> Variances => _eigen.Values;

    public void Fit(Stretch stretch)
    {
        Trend.Remove(stretch.Frames, channels, _rows);
        for (int index = 0; index < members.Length; index++)
        {
            _rows.AsSpan(members[index] * samples, samples).CopyTo(_rows.AsSpan(index * samples));
        }

        Dense.Gram(_rows.AsSpan(0, members.Length * samples), samples, _covariance);
        _eigen.Decompose(_covariance);
    }

    /// <param name="keep">A count of components if 1 or more, otherwise the share of the variance that they must hold.</param>
    public int Count(double keep)
    {
        if (keep >= 1)
        {
            return (int)Math.Min(keep, members.Length);
        }

        double missing = keep * Dense.Trace(_covariance);
        int count = 0;
        while (missing > 0 && count < members.Length)
        {
            missing -= Variances[count++];
        }

        return count;
    }

    /// <summary>Projects each run of one bin per channel on the leading components and back.</summary>
    public void Filter(ReadOnlySpan<Complex> bins, int count, Span<Complex> filtered)
    {
        filtered.Clear();
        for (int first = 0; first < bins.Length; first += channels)
        {
            for (int component = 0; component < count; component++)
            {
                ReadOnlySpan<double> vector = _eigen.Vector(component);
                Complex amount = Complex.Zero;
                for (int index = 0; index < members.Length; index++)
                {
                    amount += bins[first + members[index]] * vector[index];
                }

                for (int index = 0; index < members.Length; index++)
                {
                    filtered[first + members[index]] += amount * vector[index];
                }
            }
        }
    }
}
