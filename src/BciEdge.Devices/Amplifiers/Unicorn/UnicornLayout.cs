using System.Buffers.Binary;
using BciEdge.Devices.Amplifiers.Framing;

namespace BciEdge.Devices.Amplifiers.Unicorn;

/// <summary>C0 00, battery, eight channels, accelerometer, gyroscope, a 32-bit counter, 0D 0A.</summary>
internal sealed class UnicornLayout() : FrameLayout(length: 45, channels: 8)
{
    public override uint CounterMask => uint.MaxValue;

    public override bool IsDelimited(ReadOnlySpan<byte> frame) => frame[..45] is [0xC0, 0x00, .., 0x0D, 0x0A];

    public override bool HasEmulatorMark(ReadOnlySpan<byte> frame) => frame[33..].StartsWith(EmulatorMark.Bytes);

    public override uint Counter(ReadOnlySpan<byte> frame) => BinaryPrimitives.ReadUInt32LittleEndian(frame[39..]);

    public override void Decode(ReadOnlySpan<byte> frame, Span<int> counts) => ReadInt24(frame[2..], counts);
}
