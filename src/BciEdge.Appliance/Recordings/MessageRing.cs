using System.Runtime.InteropServices;

namespace BciEdge.Appliance.Recordings;

internal enum MessageKind
{
    Start,
    Frame,
    Annotation,
    Stop,
}

/// <param name="Sample">On the amplifier's axis: the first sample of a file, or the place of an annotation.</param>
internal readonly record struct Message(MessageKind Kind, double Sample = 0);

/// <summary>A fixed queue of messages with a few bytes each, for one sender and one receiver, neither of which ever waits.</summary>
internal sealed class MessageRing(int capacityBytes)
{
    private const int EnvelopeBytes = 16;

    private readonly byte[] _bytes = new byte[capacityBytes];
    private long _sent;
    private long _received;

    /// <param name="spareBytes">Room that must remain, for messages that matter more.</param>
    public bool TrySend(Message message, ReadOnlySpan<byte> body, int spareBytes = 0)
    {
        if (_sent - Volatile.Read(ref _received) + EnvelopeBytes + body.Length + spareBytes > _bytes.Length)
        {
            return false;
        }

        var envelope = new Envelope(message.Sample, message.Kind, body.Length);
        Put(_sent, MemoryMarshal.AsBytes(new ReadOnlySpan<Envelope>(in envelope)));
        Put(_sent + EnvelopeBytes, body);
        Volatile.Write(ref _sent, _sent + EnvelopeBytes + body.Length);
        return true;
    }

    public bool TryReceive(Span<byte> buffer, out Message message, out int length)
    {
        (message, length) = (default, 0);
        if (_received == Volatile.Read(ref _sent))
        {
            return false;
        }

        Envelope envelope = default;
        Get(_received, MemoryMarshal.AsBytes(new Span<Envelope>(ref envelope)));
        Get(_received + EnvelopeBytes, buffer[..envelope.Length]);
        (message, length) = (new Message(envelope.Kind, envelope.Sample), envelope.Length);
        Volatile.Write(ref _received, _received + EnvelopeBytes + length);
        return true;
    }

    private void Put(long position, ReadOnlySpan<byte> source)
    {
        int at = (int)(position % _bytes.Length);
        int first = Math.Min(source.Length, _bytes.Length - at);
        source[..first].CopyTo(_bytes.AsSpan(at));
        source[first..].CopyTo(_bytes);
    }

    private void Get(long position, Span<byte> target)
    {
        int at = (int)(position % _bytes.Length);
        int first = Math.Min(target.Length, _bytes.Length - at);
        _bytes.AsSpan(at, first).CopyTo(target);
        _bytes.AsSpan(0, target.Length - first).CopyTo(target[first..]);
    }

    private readonly record struct Envelope(double Sample, MessageKind Kind, int Length);
}
