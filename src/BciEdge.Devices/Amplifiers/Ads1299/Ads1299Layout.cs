using BciEdge.Devices.Amplifiers.Framing;

namespace BciEdge.Devices.Amplifiers.Ads1299;

/// <summary>The chip's three status bytes and eight channels, behind a start byte and a count of data-ready edges that the link adds.</summary>
internal sealed class Ads1299Layout() : FrameLayout(Bytes, channels: 8)
{
    public const int Bytes = 2 + Ads1299Chip.ReadingBytes;
    public const byte Start = 0xA0;

    public override bool IsDelimited(ReadOnlySpan<byte> frame) => frame[0] == Start && (frame[2] & 0xF0) == 0xC0;

    public override bool HasEmulatorMark(ReadOnlySpan<byte> frame) => (frame[4] & 0x0F) == EmulatorMark.Nibble(Counter(frame));

    public override void Decode(ReadOnlySpan<byte> frame, Span<int> counts) => ReadInt24(frame[4..], counts);
}
