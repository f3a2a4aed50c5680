using BciEdge.Devices.Amplifiers.Protocols;

namespace BciEdge.Devices.Amplifiers.Cyton;

/// <summary>The OpenBCI Cyton, alone or with its Daisy, behind its radio dongle. Firmware 1 to 3.</summary>
internal sealed class CytonProtocol(bool hasDaisy, int gain, int channelsUsed)
    : AmplifierProtocol(new CytonLayout(), "check that the Cyton is switched on, charged and within reach of its dongle")
{
    private const string NoBoard = "no board: the dongle is there but the Cyton does not answer; check its switch, battery and radio channel";
    private const string NoAnswer = "no board: nothing on the port answers as a Cyton; check the port and the dongle's switch";

    // The character that names each channel in a command.
    private const string ChannelKeys = "12345678QWERTYUI";

    // A reset takes the firmware 0.9 s, and a slow adapter may sit on any reply for 0.5 s.
    private const double BannerSeconds = 2, ReplySeconds = 0.7;

    // Between commands that get no reply; firmware 1 needs more than 10 ms between any two bytes.
    private const double BreathSeconds = 0.02;

    private int _firmware;
    private bool _isTaciturn;

    public override int PacketsPerSample => hasDaisy ? 2 : 1;

    public override ReadOnlySpan<byte> StopCommand => "s"u8;

    public override string Absent(string linkProblem) => $"no dongle: {linkProblem}";

    public override IEnumerable<Pause> Start(Dialogue line) => Stop(line).Concat(Reset(line)).Concat(Stream(line));

    public override IEnumerable<Pause> MeasureImpedance(Dialogue line, Action<double[]> report)
    {
        double[] ohms = new double[channelsUsed];
        foreach (Pause pause in Stop(line).Concat(Enumerable.Range(0, channelsUsed).SelectMany(channel => Measure(line, channel, ohms))))
        {
            yield return pause;
        }

        yield return new Pause(0);
        report(ohms);
        line.Send("b");
    }

    private static IEnumerable<Pause> Stop(Dialogue line)
    {
        line.Send("s");
        yield return new Pause(0.6, () => line.IsQuiet);
    }

    private static IEnumerable<Pause> Stream(Dialogue line)
    {
        yield return new Pause(0);
        line.Send("b");
    }

    private static bool HasBanner(Dialogue line) => line.HasHeard("ADS1299") || line.HasHeard("OpenBCI");

    private IEnumerable<Pause> Reset(Dialogue line)
    {
        line.Send("v");

        // The dongle ends its own complaints with the same three signs as the board ends its banner.
        yield return new Pause(BannerSeconds, () => line.HasHeard("$$$") && (HasBanner(line) || line.HasHeard("Failure")));
        if (!HasBanner(line))
        {
            line.Fail(line.HasHeard("Failure") ? NoBoard : NoAnswer);
            yield break;
        }

        IsEmulated = line.HasHeard(EmulatorMark.Banner);
        _firmware = !line.HasHeard("Firmware") ? 1 : line.HasHeard("v2.") ? 2 : 3;
        _isTaciturn = false;
        foreach (Pause pause in ChooseChannels(line).Concat(Configure(line)))
        {
            yield return pause;
        }
    }

    private IEnumerable<Pause> ChooseChannels(Dialogue line)
    {
        bool sawDaisy = line.HasHeard("Daisy");
        if (!hasDaisy)
        {
            // A fitted Daisy switches itself on, and would take every other packet. Without one there is no reply.
            line.Send("c");
            yield return new Pause(sawDaisy ? ReplySeconds : BreathSeconds, () => line.HasHeard("$$$"));
        }
        else if (!sawDaisy)
        {
            line.Send("C");
            yield return new Pause(BannerSeconds, () => line.HasHeard("$$$"));
            if (!line.HasHeard("16$$$"))
            {
                line.Fail("the Cyton has no Daisy: fit it, or set the amplifier's kind to cyton");
            }
        }
    }

    // A reset restores the gains but keeps the board mode and the time stamps.
    private IEnumerable<Pause> Configure(Dialogue line) =>
        (_firmware >= 3 ? Ask(line, "/0", isNeeded: false) : [])
        .Concat(_firmware >= 2 ? Ask(line, ">", isNeeded: false) : [])
        .Concat(Enumerable.Range(0, gain == Ads1299Scale.DefaultGain ? 0 : channelsUsed).SelectMany(channel => Ask(line, ForEeg(channel))));

    // Powered, at our gain, on its electrode, in the bias loop, against the common reference.
    private string ForEeg(int channel) => $"x{ChannelKeys[channel]}0{Ads1299Scale.Code(gain)}0110X";

    private IEnumerable<Pause> Measure(Dialogue line, int channel, double[] ohms)
    {
        char key = ChannelKeys[channel];
        return Ask(line, $"x{key}000100X")
            .Concat(Ask(line, $"z{key}01Z"))
            .Concat(Record(line, channel, ohms))
            .Concat(Stop(line))
            .Concat(Ask(line, $"z{key}00Z"))
            .Concat(Ask(line, ForEeg(channel)));
    }

    private IEnumerable<Pause> Record(Dialogue line, int channel, double[] ohms)
    {
        line.Send("b");
        yield return new Pause(2.5, () => line.Heard.Length >= CytonImpedance.Packets * Layout.Length);
        if (CytonImpedance.Ohms(line.Heard, channel, hasDaisy) is { } measured)
        {
            ohms[channel] = measured;
        }
        else
        {
            line.Fail("the Cyton sent too little to measure its electrodes");
        }
    }

    private IEnumerable<Pause> Ask(Dialogue line, string command, bool isNeeded = true)
    {
        foreach (string part in _firmware == 1 ? command.Select(letter => letter.ToString()) : [command])
        {
            yield return new Pause(_firmware == 1 ? BreathSeconds : 0);
            line.Send(part);
        }

        // A board that is gone makes the dongle complain, so silence comes from firmware that does not confirm its commands.
        yield return new Pause(_isTaciturn ? BreathSeconds : ReplySeconds, () => line.HasHeard("$$$"));
        _isTaciturn = !line.HasHeard("$$$");
        if (line.HasHeard("Communications timeout"))
        {
            line.Fail(NoBoard);
        }
        else if (isNeeded && (line.HasHeard("Failure") || line.HasHeard("Timeout")))
        {
            line.Fail($"the Cyton refused the setting {command}");
        }
    }
}
