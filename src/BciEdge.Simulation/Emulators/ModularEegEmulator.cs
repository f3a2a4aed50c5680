using System.Buffers.Binary;
using BciEdge.Devices.Amplifiers;

namespace BciEdge.Simulation.Emulators;

/// <summary>A ModularEEG sending packet version 2. Its range is a few hundred microvolts, so it blocks electrode offsets.</summary>
internal sealed class ModularEegEmulator(Converter converter, FaultyLine line, double microvoltsPerCount)
    : SerialEmulator(converter, line, packetBytes: 17)
{
    // A coupling capacitor with a time constant of one second.
    private const double OffsetTracking = 1.0 / 256;

    private double[]? _offsets;

    protected override bool StreamsUnasked => true;

    protected override void Encode(Span<byte> packet)
    {
        Converter.Measure();
        ReadOnlySpan<double> microvolts = Converter.Microvolts;
        _offsets ??= microvolts.ToArray();
        (packet[0], packet[1], packet[2], packet[3]) = (0xA5, 0x5A, 0x02, (byte)Converter.Counter);
        for (int input = 0; input < microvolts.Length; input++)
        {
            double coupled = microvolts[input] - _offsets[input];
            _offsets[input] += OffsetTracking * coupled;
            double word = Math.Clamp(Math.Round(512 + (coupled / microvoltsPerCount)), 0, 1023);
            BinaryPrimitives.WriteUInt16BigEndian(packet[(4 + (2 * input))..], (ushort)word);
        }

        packet[16] = (byte)EmulatorMark.Nibble(Converter.Counter);
    }
}
