using System.Text;
using BciEdge.Core.Timing;
using BciEdge.Devices.Amplifiers;

namespace BciEdge.Simulation.Emulators;

/// <summary>A Cyton with firmware 3 and its dongle; with a Daisy if it is given sixteen inputs.</summary>
internal sealed class CytonEmulator : SerialEmulator
{
    private const string ChannelKeys = "12345678QWERTYUI";
    private const double ResetSeconds = 0.9, DongleTimeoutSeconds = 0.27, CommandTimeoutSeconds = 1;
    private const double LeadOffMicroamperes = 0.006, SeriesOhms = 2200;

    private readonly double[] _electrodeOhms;
    private readonly double[] _countsPerMicrovolt = new double[16];
    private readonly StringBuilder _command = new();
    private HostTime _commandStart;
    private int _leadOffInputs;
    private bool _usesDaisy;
    private byte _stopByte;

    public CytonEmulator(Converter converter, FaultyLine line, double[] electrodeOhms)
        : base(converter, line, packetBytes: 33)
    {
        _electrodeOhms = electrodeOhms;
        Reset();
    }

    private bool HasDaisy => Converter.Microvolts.Length == 16;

    public override void Receive(ReadOnlySpan<byte> bytes, HostTime now)
    {
        if (!IsPowered)
        {
            Line.Send("Failure: Communications timeout - Device failed to poll Host$$$"u8, now + DongleTimeoutSeconds);
            return;
        }

        if (_command.Length > 0 && now - _commandStart > CommandTimeoutSeconds)
        {
            _command.Clear();
            Reply("Timeout processing multi byte message", now);
        }

        foreach (byte value in bytes)
        {
            _commandStart = _command.Length == 0 ? now : _commandStart;
            _command.Append((char)value);
            if (_command.Length == _command[0] switch { 'x' => 9, 'z' => 5, '/' or '~' or '`' => 2, _ => 1 })
            {
                Obey(_command.ToString(), now);
                _command.Clear();
            }
        }
    }

    protected override void Reset()
    {
        RestartBoard();
        _stopByte = 0xC0;
    }

    protected override void Encode(Span<byte> packet)
    {
        // With a Daisy the scalp is measured once for both halves, so its two-sample mean is modelled only for the test tone.
        bool isUpperHalf = _usesDaisy && Converter.Counter % 2 == 0;
        if (isUpperHalf || !_usesDaisy)
        {
            Converter.Measure();
        }

        (packet[0], packet[1], packet[32]) = (0xA0, (byte)Converter.Counter, _stopByte);
        int first = isUpperHalf ? 8 : 0;
        ReadOnlySpan<double> microvolts = Converter.Microvolts.Slice(first, 8), scales = _countsPerMicrovolt.AsSpan(first, 8);
        for (int slot = 0; slot < 8; slot++)
        {
            Converter.WriteInt24(microvolts[slot], scales[slot], packet.Slice(2 + (3 * slot), 3));
        }

        if (_leadOffInputs != 0)
        {
            AddTestTone(packet, first);
        }

        EmulatorMark.Bytes.CopyTo(packet[26..]);
    }

    private void AddTestTone(Span<byte> packet, int first)
    {
        double now = Math.Sin(Math.PI / 4 * Converter.Counter);
        double microamperes = LeadOffMicroamperes * (_usesDaisy ? (now + Math.Sin(Math.PI / 4 * (Converter.Counter - 1.0))) / 2 : now);
        for (int input = first; input < first + 8; input++)
        {
            if ((_leadOffInputs & (1 << input)) != 0)
            {
                double microvolts = Converter.Microvolts[input] + (microamperes * (_electrodeOhms[input] + SeriesOhms));
                Converter.WriteInt24(microvolts, _countsPerMicrovolt[input], packet.Slice(2 + (3 * (input - first)), 3));
            }
        }
    }

    private void Obey(string command, HostTime now)
    {
        switch (command)
        {
            case "b" when !Converter.IsRunning:
                Converter.Start(now);
                break;
            case "s":
                Converter.Stop();
                break;
            case "v":
                RestartBoard();
                Reply(Banner(), now + ResetSeconds);
                break;
            default:
                Reply(Configure(command, now), now);
                break;
        }
    }

    private string? Configure(string command, HostTime now)
    {
        int input = command.Length > 2 ? ChannelKeys.IndexOf(command[1]) : -1;
        if (command[0] is 'x' or 'z' or 'd' && Converter.IsRunning)
        {
            // The firmware stops converting to change a register, and starts its counter again.
            Converter.Start(now);
        }

        switch (command)
        {
            case ['x', _, _, >= '0' and <= '6', .., 'X'] when input >= 0:
                _countsPerMicrovolt[input] = command[2] == '1' ? 0 : 1 / Ads1299Scale.MicrovoltsPerCount(Ads1299Scale.Gains[command[3] - '0']);
                return $"Success: Channel set for {input + 1}";
            case ['z', _, _, _, 'Z'] when input >= 0:
                _leadOffInputs = command[2] == '1' || command[3] == '1' ? _leadOffInputs | (1 << input) : _leadOffInputs & ~(1 << input);
                return $"Success: Lead off set for {input + 1}";
            case ['x' or 'z', ..]:
                return command[0] == 'x' ? "Failure: Err: 9th char not X" : "Failure: Err: 5th char not Z";
            case ['/', >= '0' and <= '4']:
                _stopByte = command[1] <= '1' ? (byte)0xC0 : (byte)0xC1;
                return "Success: " + "default debug analog digital marker".Split(' ')[command[1] - '0'];
            case "d":
                DefaultChannels();
                return "updating channel settings to default";
            case "c" when _usesDaisy:
                _usesDaisy = false;
                return "daisy removed";
            case "C":
                string reply = _usesDaisy ? "16" : HasDaisy ? "daisy attached16" : "no daisy to attach!8";
                _usesDaisy = HasDaisy;
                return reply;
            default:
                return command switch { ">" => "Time stamp OFF", "V" => "v3.1.5", ['~', _] => "Success: Sample rate is 250Hz", _ => null };
        }
    }

    private string Banner() =>
        "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\n" + (HasDaisy ? "On Daisy ADS1299 Device ID: 0x3E\n" : "")
        + $"LIS3DH Device ID: 0x33\nFirmware: v3.1.2\n{EmulatorMark.Banner}\n";

    private void RestartBoard()
    {
        Converter.Stop();
        DefaultChannels();
        _usesDaisy = HasDaisy;
    }

    private void DefaultChannels()
    {
        Array.Fill(_countsPerMicrovolt, 1 / Ads1299Scale.MicrovoltsPerCount(Ads1299Scale.DefaultGain));
        _leadOffInputs = 0;
    }

    private void Reply(string? text, HostTime time)
    {
        if (text is not null && !Converter.IsRunning)
        {
            Line.Send(Encoding.ASCII.GetBytes(text + "$$$"), time);
        }
    }
}
