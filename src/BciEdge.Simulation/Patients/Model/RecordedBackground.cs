using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>Real resting EEG, played in a loop from a random start.</summary>
internal sealed class RecordedBackground : IBackground
{
    /// <summary>Published recordings are often low-passed, which would make a tag near 40 Hz unrealistically easy to find.</summary>
    private const double AddedDensity = 0.15;

    /// <summary>EDF writers pad the end of a recording with a flat line.</summary>
    private const double UnusedTailSeconds = 2;
    private const double OverlapSeconds = 1;
    private const double ShortestSeconds = 10;
    private const double LongestUsedSeconds = 1200;

    private readonly Vector4[] _loop;
    private readonly WhiteNoise _noise;
    private readonly float _deviation;
    private int _next;

    public RecordedBackground(Recording eeg, Head head, double sampleRateHz, Random random)
    {
        if (eeg.Length < eeg.Format.Samples(ShortestSeconds))
        {
            throw new InputException($"{eeg.Name}: a background needs at least {ShortestSeconds} s of EEG.");
        }

        int overlap = (int)(OverlapSeconds * sampleRateHz);
        float[][] traces = [.. head.Channels.Select((_, channel) => Trace(eeg, Match(eeg, head, channel), sampleRateHz))];
        int length = traces[0].Length - overlap;
        _loop = new Vector4[length * head.Groups];
        Span<float> samples = MemoryMarshal.Cast<Vector4, float>(_loop.AsSpan());
        for (int channel = 0; channel < traces.Length; channel++)
        {
            float[] trace = traces[channel];
            for (int index = 0; index < length; index++)
            {
                // The end fades into the start at constant power.
                (float fadeIn, float fadeOut) = index < overlap ? float.SinCosPi(0.5f * index / overlap) : (1, 0);
                samples[(4 * head.Groups * index) + channel] = (fadeIn * trace[index]) + (fadeOut * trace[length + (index % overlap)]);
            }
        }

        _next = random.Next(length) * head.Groups;
        _noise = new WhiteNoise(random);
        _deviation = WhiteNoise.Deviation(AddedDensity, sampleRateHz);
    }

    public void Write(Vector4[] channels, float level)
    {
        for (int group = 0; group < channels.Length; group++)
        {
            channels[group] = (_loop[_next++] * level) + (_noise.Next() * _deviation);
        }

        _next = _next == _loop.Length ? 0 : _next;
    }

    /// <summary>The recorded channel of the same name, or else the nearest, or else the one in the same position.</summary>
    private static int Match(Recording eeg, Head head, int channel)
    {
        IReadOnlyList<string> recorded = eeg.Format.Channels;
        int named = Electrodes.IndexOf(recorded, head.Channels[channel]);
        return named >= 0 ? named : Enumerable.Range(0, recorded.Count)
            .Where(index => Electrodes.TryLocate(recorded[index], out _))
            .DefaultIfEmpty(channel % recorded.Count)
            .MinBy(index => Vector3.Distance(Head.PlaceOf(recorded[index]), head.Places[channel]));
    }

    private static float[] Trace(Recording eeg, int channel, double sampleRateHz)
    {
        SignalFormat format = eeg.Format;
        float[] trace = new float[Math.Min(eeg.Length - format.Samples(UnusedTailSeconds), format.Samples(LongestUsedSeconds))];
        for (int index = 0; index < trace.Length; index++)
        {
            trace[index] = (float)((eeg.Frame(index)[channel] - (double)eeg.Counts[channel]) * format.MicrovoltsPerCount);
        }

        TensorPrimitives.Subtract(trace, TensorPrimitives.Sum(trace) / trace.Length, trace);
        return SincResampler.Resample(trace, format.SampleRateHz, sampleRateHz);
    }
}
