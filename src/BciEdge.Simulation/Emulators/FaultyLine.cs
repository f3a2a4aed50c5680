using BciEdge.Core.Numerics;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Emulators;

/// <summary>Carries an emulator's bytes towards the host, in order, with the delays and damage that it is told to do.</summary>
internal sealed class FaultyLine(LineFaults faults, int seed)
{
    private const int RandomStream = 0x11E;

    private readonly Random _random = Seeds.Generator(seed, RandomStream);
    private readonly Queue<(int Length, HostTime Due)> _inFlight = new(1024);
    private byte[] _bytes = new byte[1 << 16];
    private int _start;
    private int _arrivedEnd;
    private int _end;

    public LineFaults Faults { get; set; } = faults;

    /// <summary>Every packet sent before this time is lost.</summary>
    public HostTime GapEnd { get; set; } = HostTime.LongAgo;

    public HostTime LastArrival { get; private set; }

    public HostTime NextArrival => _inFlight.TryPeek(out (int Length, HostTime Due) next) ? next.Due : HostTime.Never;

    public bool LosesPacket(HostTime time) => time < GapEnd || Happens(Faults.PacketLoss);

    public void Send(ReadOnlySpan<byte> bytes, HostTime time)
    {
        MakeRoom(bytes.Length);
        Span<byte> sent = _bytes.AsSpan(_end, bytes.Length);
        bytes.CopyTo(sent);
        int length = Damage(sent);
        LineFaults now = Faults;
        double due = time.Seconds + now.LatencySeconds + (now.JitterSeconds > 0 ? now.JitterSeconds * _random.NextDouble() : 0);
        _inFlight.Enqueue((length, new HostTime(now.BurstSeconds > 0 ? Math.Ceiling(due / now.BurstSeconds) * now.BurstSeconds : due)));
        _end += length;
    }

    /// <summary>Drops and corrupts bytes in place, and returns how many are left.</summary>
    public int Damage(Span<byte> bytes)
    {
        if (Faults is { ByteDrop: <= 0, ByteCorruption: <= 0 })
        {
            return bytes.Length;
        }

        int kept = 0;
        foreach (byte value in bytes)
        {
            if (!Happens(Faults.ByteDrop))
            {
                bytes[kept++] = Happens(Faults.ByteCorruption) ? (byte)(value ^ _random.Next(1, 256)) : value;
            }
        }

        return kept;
    }

    /// <summary>Takes the bytes that have arrived by now.</summary>
    public int Receive(Span<byte> buffer, HostTime now)
    {
        while (_inFlight.TryPeek(out (int Length, HostTime Due) next) && next.Due <= now)
        {
            _inFlight.Dequeue();
            _arrivedEnd += next.Length;
            LastArrival = next.Due > LastArrival ? next.Due : LastArrival;
        }

        int count = Math.Min(buffer.Length, _arrivedEnd - _start);
        _bytes.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    public void Clear()
    {
        _inFlight.Clear();
        _start = _arrivedEnd = _end = 0;
    }

    private bool Happens(double chance) => chance > 0 && _random.NextDouble() < chance;

    private void MakeRoom(int length)
    {
        if (_end + length > _bytes.Length)
        {
            int needed = 2 * (_end - _start + length);
            byte[] room = needed > _bytes.Length ? new byte[needed] : _bytes;
            _bytes.AsSpan(_start.._end).CopyTo(room);
            (_bytes, _start, _arrivedEnd, _end) = (room, 0, _arrivedEnd - _start, _end - _start);
        }
    }
}
