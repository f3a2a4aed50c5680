using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BciEdge.Core.Signal;

/// <summary>
/// Runs second-order sections over every channel of a stream, in transposed direct form II, without allocating.
/// It starts as if its first frame had always been there, so an electrode's offset causes no transient.
/// </summary>
internal sealed class CausalFilter
{
    private readonly Biquad[] _sections;
    private readonly int _channels;

    // Two channels share a vector, the width that both x64 and arm64 always have. Each pair has two delays per section.
    private readonly Vector128<double>[] _delays;
    private bool _primed;

    public CausalFilter(IReadOnlyList<Biquad> sections, int channels)
    {
        _sections = [.. sections];
        _channels = channels;
        _delays = new Vector128<double>[(channels + 1) / 2 * sections.Count * 2];
    }

    /// <summary>Forgets the past, as after a gap.</summary>
    public void Reset() => _primed = false;

    /// <summary>Filters one frame of counts, multiplied by <paramref name="scale"/>.</summary>
    public void Process(ReadOnlySpan<int> counts, double scale, Span<double> filtered)
    {
        for (int channel = 0; channel < _channels; channel++)
        {
            filtered[channel] = counts[channel] * scale;
        }

        Process(filtered);
    }

    /// <summary>Filters one frame in place.</summary>
    public void Process(Span<double> frame)
    {
        frame = frame[.._channels];
        if (!_primed)
        {
            Prime(frame);
        }

        Span<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(frame);
        int stride = 2 * _sections.Length;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            pairs[pair] = Step(pairs[pair], _delays.AsSpan(pair * stride, stride));
        }

        if (_channels % 2 == 1)
        {
            frame[^1] = Step(Vector128.CreateScalar(frame[^1]), _delays.AsSpan(pairs.Length * stride, stride)).ToScalar();
        }
    }

    private Vector128<double> Step(Vector128<double> value, Span<Vector128<double>> state)
    {
        for (int index = 0; index < _sections.Length; index++)
        {
            ref readonly Biquad section = ref _sections[index];
            Vector128<double> output = (value * section.B0) + state[2 * index];
            state[2 * index] = (value * section.B1) + state[(2 * index) + 1] - (output * section.A1);
            state[(2 * index) + 1] = (value * section.B2) - (output * section.A2);
            value = output;
        }

        return value;
    }

    private void Prime(ReadOnlySpan<double> frame)
    {
        int next = 0;
        for (int channel = 0; channel < _channels; channel += 2)
        {
            var value = Vector128.Create(frame[channel], channel + 1 < _channels ? frame[channel + 1] : 0);
            foreach (Biquad section in _sections)
            {
                Vector128<double> output = value * section.DcGain;
                _delays[next++] = output - (value * section.B0);
                _delays[next++] = (value * section.B2) - (output * section.A2);
                value = output;
            }
        }

        _primed = true;
    }
}
