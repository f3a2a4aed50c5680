using System.Buffers.Binary;
using BciEdge.Devices.Amplifiers.Framing;

namespace BciEdge.Devices.Amplifiers.ModularEeg;

/// <summary>OpenEEG packet version 2: A5 5A 02, counter, six unsigned 10-bit words, four switches.</summary>
internal sealed class ModularEegLayout() : FrameLayout(length: 17, channels: 6)
{
    public const int MidScale = 512;

    // There is no stop byte, but a packet that has lost a byte shows it in bits that must be zero.
    public override bool IsDelimited(ReadOnlySpan<byte> frame) =>
        frame is [0xA5, 0x5A, 0x02, ..] && (frame[4] | frame[6] | frame[8] | frame[10] | frame[12] | frame[14]) <= 0x03 && frame[16] <= 0x0F;

    public override bool HasEmulatorMark(ReadOnlySpan<byte> frame) => frame[16] == EmulatorMark.Nibble(Counter(frame));

    public override uint Counter(ReadOnlySpan<byte> frame) => frame[3];

    public override void Decode(ReadOnlySpan<byte> frame, Span<int> counts)
    {
        for (int channel = 0; channel < counts.Length; channel++)
        {
            counts[channel] = BinaryPrimitives.ReadUInt16BigEndian(frame[(4 + (2 * channel))..]) - MidScale;
        }
    }
}
