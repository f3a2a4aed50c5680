using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Emulators;

/// <summary>Plays a recording to an amplifier's inputs, a sample per conversion, over and over.</summary>
public sealed class RecordedScalp : IScalp
{
    private const int MostValues = 100_000_000;

    private readonly double[] _offsets;
    private readonly float[][] _signals;
    private int _next;

    /// <param name="channels">How many of the recording's channels to play, from its first.</param>
    public RecordedScalp(Recording recording, int channels, double sampleRateHz)
    {
        double samples = recording.Length * sampleRateHz / recording.Format.SampleRateHz;
        if (samples < 2 || samples * channels > MostValues)
        {
            string fault = samples < 2 ? "too few" : "too many";
            throw new InputException($"{recording.Name}: {samples:0} samples on {channels} channels are {fault} to play.");
        }

        (_offsets, _signals) = (new double[channels], new float[channels][]);
        for (int channel = 0; channel < channels; channel++)
        {
            // An electrode's offset dwarfs its EEG, and would ring at both ends if it went through the resampler.
            double scale = recording.Format.MicrovoltsPerCount;
            long first = recording.Frame(0)[channel];
            float[] signal = new float[recording.Length];
            for (int index = 0; index < signal.Length; index++)
            {
                signal[index] = (float)((recording.Frame(index)[channel] - first) * scale);
            }

            _offsets[channel] = first * scale;
            _signals[channel] = SincResampler.Resample(signal, recording.Format.SampleRateHz, sampleRateHz);
        }
    }

    public void Measure(HostTime time, Span<double> microvolts)
    {
        for (int channel = 0; channel < microvolts.Length; channel++)
        {
            microvolts[channel] = _offsets[channel] + _signals[channel][_next];
        }

        _next = (_next + 1) % _signals[0].Length;
    }
}
