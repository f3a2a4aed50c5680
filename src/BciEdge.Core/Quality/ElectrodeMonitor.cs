using System.Numerics.Tensors;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Quality;

/// <summary>Judges each electrode once a second, on raw counts: a filter would turn a railed channel into a quiet one.</summary>
public sealed class ElectrodeMonitor
{
    /// <summary>A verdict changes only after this many seconds in a row, so a cough or a blink changes nothing.</summary>
    public const int SettlingSeconds = 3;

    // A live scalp swings by several microvolts in any second; an ADS1299 with shorted inputs, by about one.
    private const double FlatMicrovolts = 1.5;

    // The level at which OpenBCI's own software reports a railed channel.
    private const double RailedShare = 0.9;

    // A few microvolts of hum are normal and harmless. This much means a poor contact.
    private const double MainsMicrovolts = 75;

    // Resting EEG holds under 10 µV RMS above 30 Hz.
    private const double MuscleMicrovolts = 25;

    private const double SpikeMicrovolts = 500;

    private static readonly int[] MainsHz = [50, 60];

    private readonly SignalFormat _format;
    private readonly int _length;
    private readonly float[] _second;
    private readonly float[] _scratch;
    private readonly float[][] _hum;
    private readonly ElectrodeState[] _states;
    private readonly int[] _dissent;
    private int _filled;

    public ElectrodeMonitor(SignalFormat format)
    {
        _format = format;
        _length = format.Samples(1);
        _second = new float[_length * format.ChannelCount];
        _scratch = new float[_length];
        _states = new ElectrodeState[format.ChannelCount];
        _dissent = new int[format.ChannelCount];
        _hum = [.. MainsHz.SelectMany(hz => new[] { Wave(hz, 0), Wave(hz, 0.5) })];
    }

    public IReadOnlyList<ElectrodeState> States => _states;

    /// <summary>Bit n is set while channel n is not good.</summary>
    public uint Bad { get; private set; }

    /// <summary>Bit n is set if channel n was flat or railed in the last second, whatever its settled verdict.</summary>
    public uint Dead { get; private set; }

    public void Add(ReadOnlySpan<int> frame)
    {
        for (int channel = 0; channel < frame.Length; channel++)
        {
            _second[(channel * _length) + _filled] = frame[channel];
        }

        if (++_filled < _length)
        {
            return;
        }

        _filled = 0;
        Bad = Dead = 0;
        for (int channel = 0; channel < _states.Length; channel++)
        {
            ElectrodeState state = Judge(_second.AsSpan(channel * _length, _length));
            _dissent[channel] = state == _states[channel] ? 0 : _dissent[channel] + 1;
            if (_dissent[channel] >= SettlingSeconds)
            {
                (_states[channel], _dissent[channel]) = (state, 0);
            }

            Bad |= _states[channel] == ElectrodeState.Good ? 0 : 1u << channel;
            Dead |= state is ElectrodeState.Flat or ElectrodeState.Railed ? 1u << channel : 0;
        }
    }

    private static float Swing(Span<float> counts) => TensorPrimitives.MaxNumber(counts) - TensorPrimitives.MinNumber(counts);

    /// <summary>No amplifier's packets have a checksum, and one corrupted sample must not condemn an electrode.</summary>
    private static void MendSpikes(Span<float> counts, float largestJump)
    {
        for (int index = 0; index < counts.Length; index++)
        {
            float before = counts[index == 0 ? 2 : index - 1];
            float after = counts[index == counts.Length - 1 ? index - 2 : index + 1];
            float median = Math.Clamp(counts[index], Math.Min(before, after), Math.Max(before, after));
            counts[index] = Math.Abs(counts[index] - median) > largestJump ? median : counts[index];
        }
    }

    private ElectrodeState Judge(Span<float> counts)
    {
        double scale = _format.MicrovoltsPerCount;
        float swing = Swing(counts);
        if (swing * scale > SpikeMicrovolts)
        {
            MendSpikes(counts, (float)(SpikeMicrovolts / scale));
            swing = Swing(counts);
        }

        float mean = TensorPrimitives.Sum(counts) / _length;
        if (Math.Abs(mean) > RailedShare * _format.FullScaleCounts)
        {
            return ElectrodeState.Railed;
        }

        if (swing * scale < FlatMicrovolts)
        {
            return ElectrodeState.Flat;
        }

        TensorPrimitives.Subtract(counts, mean, counts);
        double humSquared = 0;
        foreach (float[] wave in _hum)
        {
            float amplitude = 2 * TensorPrimitives.Dot(counts, wave) / _length;
            TensorPrimitives.MultiplyAdd(wave, -amplitude, counts, counts);
            humSquared += amplitude * amplitude;
        }

        if (Math.Sqrt(humSquared) * scale > MainsMicrovolts)
        {
            return ElectrodeState.Mains;
        }

        // Differences between neighbouring samples pass muscle and little else. For white noise their mean size is 1.13 deviations.
        Span<float> differences = _scratch.AsSpan(1);
        TensorPrimitives.Subtract(counts[1..], counts[..^1], differences);
        TensorPrimitives.Abs(differences, differences);
        return TensorPrimitives.Sum(differences) / _length / 1.13 * scale > MuscleMicrovolts ? ElectrodeState.Muscle : ElectrodeState.Good;
    }

    private float[] Wave(int hz, double halfTurns) =>
        [.. Enumerable.Range(0, _length).Select(sample => (float)double.CosPi((2.0 * hz * sample / _format.SampleRateHz) + halfTurns))];
}
