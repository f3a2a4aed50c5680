using System.Numerics.Tensors;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>Shortens speech and keeps its pitch, by waveform-similarity overlap-add (Verhelst and Roelands 1993).</summary>
public static class TimeCompressor
{
    private const int Hop = AudioFrame.PerSecond / 100;

    /// <summary>Half the period of a deep voice, so that the search always finds a matching cycle.</summary>
    private const int Search = AudioFrame.PerSecond / 160;

    /// <summary>A sound that is short enough is returned as it is.</summary>
    public static float[] Fit(float[] mono, double seconds)
    {
        int length = (int)(seconds * AudioFrame.PerSecond);
        if (mono.Length <= length)
        {
            return mono;
        }

        float[] source = [.. mono, .. new float[(3 * Hop) + Search]];
        float[] shortened = new float[length];
        int continuation = 0;
        for (int first = 0; first < length; first += Hop)
        {
            int from = first == 0 ? 0 : BestMatch(source, continuation, (int)((long)first * mono.Length / length));
            for (int index = 0; index < Math.Min(Hop, length - first); index++)
            {
                shortened[first + index] = float.Lerp(source[continuation + index], source[from + index], index / (float)Hop);
            }

            continuation = from + Hop;
        }

        return shortened;
    }

    private static int BestMatch(float[] source, int continuation, int near) =>
        Enumerable.Range(Math.Max(0, near - Search), 2 * Search).MaxBy(from =>
            TensorPrimitives.Dot(source.AsSpan(from, Hop), source.AsSpan(continuation, Hop))
            / (TensorPrimitives.Norm(source.AsSpan(from, Hop)) + 1e-9));
}
