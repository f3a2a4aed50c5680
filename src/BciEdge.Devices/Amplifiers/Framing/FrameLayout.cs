using System.Buffers.Binary;

namespace BciEdge.Devices.Amplifiers.Framing;

/// <summary>Where one amplifier's packet keeps its delimiters, counter and channels.</summary>
/// <param name="channels">Per packet.</param>
internal abstract class FrameLayout(int length, int channels)
{
    public const int ShortestLength = 17, LongestLength = 128;

    public int Length { get; set; } = length;

    public int Channels => channels;

    /// <summary>The counter's largest value.</summary>
    public virtual uint CounterMask => byte.MaxValue;

    /// <summary>Whether the fixed bytes are right. Data can mimic them, and no amplifier sends a checksum.</summary>
    public abstract bool IsDelimited(ReadOnlySpan<byte> frame);

    public abstract bool HasEmulatorMark(ReadOnlySpan<byte> frame);

    public virtual uint Counter(ReadOnlySpan<byte> frame) => frame[1];

    public abstract void Decode(ReadOnlySpan<byte> frame, Span<int> counts);

    /// <summary>Reads big-endian 24-bit values. The span starts one byte before the first, so that each is the end of a whole word.</summary>
    protected static void ReadInt24(ReadOnlySpan<byte> bytes, Span<int> counts)
    {
        for (int channel = 0; channel < counts.Length; channel++)
        {
            counts[channel] = (BinaryPrimitives.ReadInt32BigEndian(bytes.Slice(3 * channel, 4)) << 8) >> 8;
        }
    }
}
