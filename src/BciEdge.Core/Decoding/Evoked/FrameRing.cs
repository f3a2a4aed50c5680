namespace BciEdge.Core.Decoding.Evoked;

/// <summary>Keeps the latest frames of a stream. Each is stored twice, so that any stretch can be read as one span.</summary>
internal sealed class FrameRing(int capacity, int width)
{
    private readonly double[] _values = new double[2 * capacity * width];
    private int _next;

    /// <summary>The number of frames added since the ring was cleared.</summary>
    public long Count { get; private set; }

    /// <summary>The whole ring, oldest frame first, with zeros before the first one added.</summary>
    public ReadOnlySpan<double> Latest => _values.AsSpan(_next * width, capacity * width);

    public void Clear()
    {
        Array.Clear(_values);
        (_next, Count) = (0, 0);
    }

    public void Add(ReadOnlySpan<double> frame)
    {
        frame.CopyTo(_values.AsSpan(_next * width));
        frame.CopyTo(_values.AsSpan((_next + capacity) * width));
        _next = _next + 1 == capacity ? 0 : _next + 1;
        Count++;
    }

    /// <summary>Reads frames by their number since the ring was cleared. Fails where some are gone or still to come.</summary>
    public bool TryRead(long first, int count, out ReadOnlySpan<double> frames)
    {
        bool held = first >= 0 && first >= Count - capacity && first + count <= Count;
        frames = held ? Latest.Slice((int)(first - Count + capacity) * width, count * width) : default;
        return held;
    }
}
