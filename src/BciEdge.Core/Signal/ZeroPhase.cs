namespace BciEdge.Core.Signal;

/// <summary>Filters forwards and backwards, as SciPy's <c>sosfiltfilt</c> does. It looks ahead, so it serves offline analyses only.</summary>
public static class ZeroPhase
{
    public static double[] Filter(IReadOnlyList<Biquad> sections, ReadOnlySpan<double> signal)
    {
        if (signal.IsEmpty)
        {
            return [];
        }

        int firstOrder = sections.Count(section => section.B2 == 0 && section.A2 == 0);
        int pad = Math.Min(3 * ((2 * sections.Count) + 1 - firstOrder), signal.Length - 1);
        double[] padded = new double[signal.Length + (2 * pad)];
        signal.CopyTo(padded.AsSpan(pad));
        for (int step = 1; step <= pad; step++)
        {
            padded[pad - step] = (2 * signal[0]) - signal[step];
            padded[pad + signal.Length - 1 + step] = (2 * signal[^1]) - signal[^(step + 1)];
        }

        for (int pass = 0; pass < 2; pass++)
        {
            var filter = new CausalFilter(sections, 1);
            for (int index = 0; index < padded.Length; index++)
            {
                filter.Process(padded.AsSpan(index, 1));
            }

            Array.Reverse(padded);
        }

        return padded[pad..^pad];
    }
}
