using BciEdge.Core.Signal;
using BciEdge.Devices.Amplifiers;

namespace BciEdge.Simulation.Emulators;

/// <summary>A FreeEEG32 with its default firmware.</summary>
internal sealed class FreeEegEmulator(Converter converter, FaultyLine line) : SerialEmulator(converter, line, packetBytes: 105)
{
    private const double MicrovoltsPerCount = 2_500_000.0 / 8 / SignalFormat.LargestCount;

    protected override bool StreamsUnasked => true;

    protected override void Encode(Span<byte> packet)
    {
        Converter.Measure();
        (packet[0], packet[1], packet[104]) = (0xA0, (byte)Converter.Counter, 0xC0);
        Converter.WriteAll(MicrovoltsPerCount, packet[2..]);
        EmulatorMark.Bytes.CopyTo(packet[98..]);
    }
}
