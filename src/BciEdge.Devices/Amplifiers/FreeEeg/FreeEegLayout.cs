using BciEdge.Devices.Amplifiers.Framing;

namespace BciEdge.Devices.Amplifiers.FreeEeg;

/// <summary>A0, counter, 32 channels, a trailer whose length depends on the firmware (six bytes by default), C0.</summary>
internal sealed class FreeEegLayout() : FrameLayout(length: 105, channels: 32)
{
    public const int BareLength = 99;

    public override bool IsDelimited(ReadOnlySpan<byte> frame) => frame[0] == 0xA0 && frame[Length - 1] == 0xC0;

    public override bool HasEmulatorMark(ReadOnlySpan<byte> frame) => frame[98..Length].StartsWith(EmulatorMark.Bytes);

    public override void Decode(ReadOnlySpan<byte> frame, Span<int> counts) => ReadInt24(frame[1..], counts);
}
