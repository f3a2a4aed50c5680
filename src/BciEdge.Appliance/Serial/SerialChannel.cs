using System.Globalization;
using System.Text.Unicode;
using BciEdge.Appliance.Configuration;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Timing;
using BciEdge.Devices.Serial;

namespace BciEdge.Appliance.Serial;

public enum SerialCommand
{
    None,
    Ask,
    Stop,
}

/// <summary>The line to the patient's device. Whatever cannot be sent now is dropped, so a choice never arrives late.</summary>
public sealed class SerialChannel(IByteLink? link, SerialMode mode)
{
    private readonly byte[] _received = new byte[SerialFrame.LongestLine];
    private int _length;
    private long _sequence;
    private HostTime _nextAlive = HostTime.LongAgo;

    public string? Problem => link is { IsOpen: false } ? link.Problem : null;

    /// <summary>Reopens the line if need be, says that the box is alive, and returns what the device has asked for.</summary>
    public SerialCommand Tick(HostTime now, string state)
    {
        if (link is null)
        {
            return SerialCommand.None;
        }

        if (now >= _nextAlive)
        {
            _nextAlive = now - _nextAlive < 1 ? _nextAlive + 1 : now + 1;
            if (link.IsOpen || link.TryOpen())
            {
                Send("ALIVE", state);
            }
        }

        Span<byte> bytes = stackalloc byte[256];
        var command = SerialCommand.None;
        foreach (byte value in bytes[..(link.IsOpen ? link.Read(bytes, 0) : 0)])
        {
            // A stop outranks a question that arrives with it.
            command = (SerialCommand)Math.Max((int)command, (int)Receive(value));
        }

        return command;
    }

    public void SendNone(NoAnswer reason) => Send("NONE", Names.Of(reason));

    /// <summary>Only the output gate calls this.</summary>
    internal void SendChoice(string message, char symbol, double confidence)
    {
        if (mode == SerialMode.Byte)
        {
            link?.TryWrite([(byte)symbol]);
        }

        Send(message, confidence.ToString("0.000", CultureInfo.InvariantCulture));
    }

    private void Send(string message, string detail)
    {
        if (link is null || mode != SerialMode.Lines)
        {
            return;
        }

        Span<byte> text = stackalloc byte[SerialFrame.LongestLine];
        Span<byte> line = stackalloc byte[SerialFrame.LongestLine];
        Utf8.TryWrite(text, $"{message},{detail}", out int length);
        _sequence += link.TryWrite(line[..SerialFrame.Write(line, _sequence + 1, text[..length])]) ? 1 : 0;
    }

    private SerialCommand Receive(byte value)
    {
        if (value is not ((byte)'\r' or (byte)'\n'))
        {
            _length = value == '$' || _length == _received.Length ? 0 : _length;
            _received[_length++] = value;
            return SerialCommand.None;
        }

        ReadOnlySpan<byte> message = SerialFrame.Read(_received.AsSpan(0, _length));
        _length = 0;
        return message.SequenceEqual("ASK"u8) ? SerialCommand.Ask : message.SequenceEqual("STOP"u8) ? SerialCommand.Stop : SerialCommand.None;
    }
}
