namespace BciEdge.Core.Decoding.Alpha;

internal static class Detrending
{
    /// <summary>Takes away the least-squares straight line.</summary>
    public static void RemoveLine(Span<double> signal)
    {
        double middle = (signal.Length - 1) / 2.0;
        double sum = 0;
        double moment = 0;
        for (int index = 0; index < signal.Length; index++)
        {
            sum += signal[index];
            moment += (index - middle) * signal[index];
        }

        double mean = sum / signal.Length;
        double slope = 12 * moment / (signal.Length * (((double)signal.Length * signal.Length) - 1));
        for (int index = 0; index < signal.Length; index++)
        {
            signal[index] -= mean + (slope * (index - middle));
        }
    }
}
