using System.Numerics.Tensors;

namespace BciEdge.Core.Stimuli;

/// <summary>Changes the rate of a whole signal, without delay, by band-limited interpolation (Smith and Gossett 1984).</summary>
public static class SincResampler
{
    private const int ZeroCrossings = 16;
    private const int Phases = 512;

    /// <summary>Leaves the filter room to fall before half the lower rate.</summary>
    private const double PassShare = 0.92;

    public static float[] Resample(ReadOnlySpan<float> samples, double fromHz, double toHz)
    {
        if (fromHz == toHz)
        {
            return samples.ToArray();
        }

        double cutoff = PassShare * Math.Min(1, toHz / fromHz);
        int reach = (int)Math.Ceiling(ZeroCrossings / cutoff);
        float[] padded = new float[samples.Length + (2 * reach) + 1];
        samples.CopyTo(padded.AsSpan(reach));
        var kernels = new float[]?[Phases];
        float[] resampled = new float[(int)(samples.Length * toHz / fromHz)];
        for (int index = 0; index < resampled.Length; index++)
        {
            (long whole, long phase) = Math.DivRem((long)Math.Round(index * fromHz / toHz * Phases), Phases);
            float[] kernel = kernels[phase] ??= Kernel(phase / (double)Phases, cutoff, reach);
            resampled[index] = TensorPrimitives.Dot(padded.AsSpan((int)whole, kernel.Length), kernel);
        }

        return resampled;
    }

    /// <summary>A sinc under a Blackman window, centred a fraction of a sample late.</summary>
    private static float[] Kernel(double fraction, double cutoff, int reach)
    {
        float[] kernel = new float[(2 * reach) + 1];
        for (int tap = 1; tap < kernel.Length; tap++)
        {
            double away = tap - reach - fraction;
            double window = 0.42 + (0.5 * double.CosPi(away / reach)) + (0.08 * double.CosPi(2 * away / reach));
            kernel[tap] = (float)(window * (away == 0 ? cutoff : double.SinPi(cutoff * away) / (Math.PI * away)));
        }

        return kernel;
    }
}
