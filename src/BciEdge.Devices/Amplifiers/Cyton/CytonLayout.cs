using BciEdge.Devices.Amplifiers.Framing;

namespace BciEdge.Devices.Amplifiers.Cyton;

/// <summary>A0, counter, eight channels, six auxiliary bytes, and a stop byte from C0 to CF that says what those hold.</summary>
internal sealed class CytonLayout() : FrameLayout(length: 33, channels: 8)
{
    public override bool IsDelimited(ReadOnlySpan<byte> frame) => frame[0] == 0xA0 && (frame[32] & 0xF0) == 0xC0;

    public override bool HasEmulatorMark(ReadOnlySpan<byte> frame) => frame[26..].StartsWith(EmulatorMark.Bytes);

    public override void Decode(ReadOnlySpan<byte> frame, Span<int> counts) => ReadInt24(frame[1..], counts);
}
