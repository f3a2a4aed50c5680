using BciEdge.Core.Timing;
using BciEdge.Devices;
using BciEdge.Devices.Amplifiers;
using BciEdge.Devices.Amplifiers.Ads1299;

namespace BciEdge.Simulation.Emulators;

/// <summary>
/// An ADS1299 at the end of its SPI bus. A lost packet is a conversion that the host was too slow to fetch, and a dropped byte is a
/// slip of the bus clock. The bus has no buffer, so bursts and latency do not apply.
/// </summary>
internal sealed class Ads1299Emulator(Converter converter, FaultyLine line, IClock clock, Plug plug) : IAds1299Bus
{
    private const int Config3 = 0x03, Channel1 = 0x05;

    private readonly byte[] _registers = new byte[0x18];
    private readonly byte[] _reading = new byte[27];
    private bool _isContinuous = true;

    public bool IsPowered { get; set; } = true;

    public void Open()
    {
        if (!plug.TryConnect())
        {
            throw new DeviceException("the emulated SPI bus is not plugged in");
        }
    }

    public void Close() => converter.Stop();

    public void Transfer(ReadOnlySpan<byte> sent, Span<byte> received)
    {
        received.Clear();
        if (!IsPowered)
        {
            return;
        }

        int register = sent[0] & 0x1F;
        switch (sent)
        {
            case [0x00, ..] when _isContinuous:
                _reading.AsSpan(0, received.Length).CopyTo(received);
                received[line.Damage(received)..].Clear();
                break;
            case [0x06]:
                Reset();
                break;
            case [0x08]:
                converter.Start(clock.Now);
                break;
            case [0x0A]:
                converter.Stop();
                break;
            case [0x10 or 0x11]:
                _isContinuous = sent[0] == 0x10;
                break;
            case [>= 0x20 and < 0x38, var more, ..] when !_isContinuous:
                _registers.AsSpan(register, more + 1).CopyTo(received[2..]);
                break;
            case [> 0x40 and < 0x58, var more, ..] when !_isContinuous:
                sent.Slice(2, more + 1).CopyTo(_registers.AsSpan(register));
                break;
        }
    }

    public DataReady? WaitForData(double seconds)
    {
        if (!plug.IsConnected)
        {
            throw new DeviceException("the emulated SPI bus was unplugged");
        }

        if (!IsPowered)
        {
            converter.Stop();
        }

        RealTime.Wait(clock, converter.Next, seconds);
        for (HostTime now = clock.Now; converter.Next <= now;)
        {
            var ready = new DataReady(converter.Counter, converter.Next);
            Convert();
            converter.Tick();
            if (!line.LosesPacket(ready.Time))
            {
                return ready;
            }
        }

        return null;
    }

    private void Reset()
    {
        converter.Stop();
        Array.Clear(_registers);
        ((ReadOnlySpan<byte>)[0x3E, 0x96, 0xC0, 0x60]).CopyTo(_registers);
        _registers.AsSpan(Channel1, 8).Fill(0x61);
        _isContinuous = true;
    }

    private void Convert()
    {
        converter.Measure();
        (_reading[0], _reading[2]) = (0xC0, (byte)EmulatorMark.Nibble(converter.Counter));
        bool hasReference = (_registers[Config3] & 0x80) != 0;
        for (int input = 0; input < 8; input++)
        {
            // The chip wakes with its reference off and its inputs shorted, and then reads nothing.
            int setting = _registers[Channel1 + input];
            bool isOnElectrode = hasReference && (setting & 0x87) == 0;
            double countsPerMicrovolt = isOnElectrode ? 1 / Ads1299Scale.MicrovoltsPerCount(Ads1299Scale.Gains[setting >> 4]) : 0;
            Converter.WriteInt24(converter.Microvolts[input], countsPerMicrovolt, _reading.AsSpan(3 + (3 * input), 3));
        }
    }
}
