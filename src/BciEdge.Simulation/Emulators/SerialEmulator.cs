using BciEdge.Core;
using BciEdge.Core.Timing;
using BciEdge.Devices.Amplifiers;

namespace BciEdge.Simulation.Emulators;

/// <summary>An amplifier as seen from its serial line. It shares no code with the drivers' parsers.</summary>
internal abstract class SerialEmulator(Converter converter, FaultyLine line, int packetBytes)
{
    // More than any kernel would buffer for a reader that has stopped.
    private const double LongestBacklogSeconds = 30;

    private readonly byte[] _packet = new byte[packetBytes];

    public FaultyLine Line => line;

    /// <summary>While this is false the amplifier is silent, though its port is still there.</summary>
    public bool IsPowered { get; set; } = true;

    /// <summary>When there will next be something to do.</summary>
    public HostTime NextEvent => converter.Next < line.NextArrival ? converter.Next : line.NextArrival;

    protected Converter Converter => converter;

    protected virtual bool StreamsUnasked => false;

    public static SerialEmulator Create(AmplifierOptions options, IScalp scalp, FaultyLine line, double[] electrodeOhms)
    {
        AmplifierKind kind = AmplifierKinds.Get(options.Kind);
        double microvoltsPerCount = AmplifierKinds.FormatOf(options).MicrovoltsPerCount;
        Converter At(double rateHz) => new(scalp, kind.ChannelCount, options.Channels.Count, rateHz, line);
        return kind.Name switch
        {
            "cyton" or "cyton-daisy" => new CytonEmulator(At(250), line, electrodeOhms),
            "unicorn" => new UnicornEmulator(At(250), line),
            "freeeeg32" => new FreeEegEmulator(At(512), line),
            "modulareeg" => new ModularEegEmulator(At(256), line, microvoltsPerCount),
            _ => throw new InputException($"{kind.Name} is not on a serial line, so it cannot be served on a port."),
        };
    }

    /// <summary>Sends every packet that is due.</summary>
    public void RunUntil(HostTime now)
    {
        if (!IsPowered)
        {
            Reset();
            return;
        }

        if (StreamsUnasked && !converter.IsRunning)
        {
            converter.Start(now);
        }

        converter.SkipTo(now - LongestBacklogSeconds);
        for (; converter.Next <= now; converter.Tick())
        {
            Encode(_packet);
            if (!line.LosesPacket(converter.Next))
            {
                line.Send(_packet, converter.Next);
            }
        }
    }

    /// <summary>Loses whatever was sent up to now, as when the port was closed.</summary>
    public void SkipTo(HostTime now)
    {
        converter.SkipTo(now);
        line.Clear();
    }

    /// <summary>Takes bytes from the host.</summary>
    public virtual void Receive(ReadOnlySpan<byte> bytes, HostTime now)
    {
    }

    /// <summary>Returns to the state at power-on.</summary>
    protected virtual void Reset() => converter.Stop();

    /// <summary>Measures and fills in the next packet. Bytes that it leaves alone stay as they were.</summary>
    protected abstract void Encode(Span<byte> packet);
}
