namespace BciEdge.Core.Decoding.Steady.Spectra;

internal static class Trend
{
    /// <summary>Writes the channels one after another, each less its least-squares line.</summary>
    public static void Remove(ReadOnlySpan<int> frames, int channels, Span<double> rows)
    {
        int samples = frames.Length / channels;
        double middle = (samples - 1) / 2.0;
        double spread = samples * (((double)samples * samples) - 1) / 12;
        for (int channel = 0; channel < channels; channel++)
        {
            Span<double> row = rows.Slice(channel * samples, samples);
            double sum = 0, moment = 0;
            for (int at = 0; at < samples; at++)
            {
                row[at] = frames[(at * channels) + channel];
                sum += row[at];
                moment += row[at] * (at - middle);
            }

            (double level, double slope) = (sum / samples, moment / spread);
            for (int at = 0; at < samples; at++)
            {
                row[at] -= level + (slope * (at - middle));
            }
        }
    }
}
