using BciEdge.Devices.Amplifiers.Protocols;

namespace BciEdge.Devices.Amplifiers.Unicorn;

/// <summary>The g.tec Unicorn Hybrid Black on a Bluetooth serial port.</summary>
internal sealed class UnicornProtocol()
    : AmplifierProtocol(new UnicornLayout(), "check that the Unicorn is switched on, charged, paired and within reach")
{
    public override ReadOnlySpan<byte> StopCommand => [0x63, 0x5C, 0xC5];

    private static ReadOnlySpan<byte> StartCommand => [0x61, 0x7C, 0x87];

    // Both commands are acknowledged with three zeros, which also occur in packets. The packets themselves are the better proof.
    public override IEnumerable<Pause> Start(Dialogue line)
    {
        line.Send(StopCommand);
        yield return new Pause(0.6, () => line.IsQuiet);
        line.Send(StartCommand);
    }
}
