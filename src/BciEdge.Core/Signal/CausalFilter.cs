using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BciEdge.Core.Signal;

/// <summary>
/// Runs second-order sections over every channel of a stream, in transposed direct form II, without allocating.
/// It starts as if its first frame had always been there, so an electrode's offset causes no transient.
/// </summary>
public sealed class CausalFilter
{
    private readonly Biquad[] sections;
    private readonly int channels;

    // Two channels share a vector, the width that both x64 and arm64 always have. Each pair has two delays per section.
    private readonly Vector128<double>[] delays;
    private bool primed;

    public CausalFilter(IReadOnlyList<Biquad> sections, int channels)
    {
        this.sections = [.. sections];
        this.channels = channels;
        delays = new Vector128<double>[(channels + 1) / 2 * sections.Count * 2];
    }

    /// <summary>Forgets the past, as after a gap.</summary>
    public void Reset() => primed = false;

    /// <summary>Filters one frame of counts, multiplied by <paramref name="scale"/>.</summary>
    public void Process(ReadOnlySpan<int> counts, double scale, Span<double> filtered)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            filtered[channel] = counts[channel] * scale;
        }

        Process(filtered);
    }

    /// <summary>Filters one frame in place.</summary>
    public void Process(Span<double> frame)
    {
        frame = frame[..channels];
        if (!primed)
        {
            Prime(frame);
        }

        Span<Vector128<double>> pairs = MemoryMarshal.Cast<double, Vector128<double>>(frame);
        int stride = 2 * sections.Length;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            pairs[pair] = Step(pairs[pair], delays.AsSpan(pair * stride, stride));
        }

        if (channels % 2 == 1)
        {
            frame[^1] = Step(Vector128.CreateScalar(frame[^1]), delays.AsSpan(pairs.Length * stride, stride)).ToScalar();
        }
    }

    private Vector128<double> Step(Vector128<double> value, Span<Vector128<double>> state)
    {
        for (int index = 0; index < sections.Length; index++)
        {
            ref readonly Biquad section = ref sections[index];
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
        for (int channel = 0; channel < channels; channel += 2)
        {
            var value = Vector128.Create(frame[channel], channel + 1 < channels ? frame[channel + 1] : 0);
            foreach (Biquad section in sections)
            {
                Vector128<double> output = value * section.DcGain;
                delays[next++] = output - (value * section.B0);
                delays[next++] = (value * section.B2) - (output * section.A2);
                value = output;
            }
        }

        primed = true;
    }
}
