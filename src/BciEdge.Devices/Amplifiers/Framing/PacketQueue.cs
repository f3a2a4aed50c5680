namespace BciEdge.Devices.Amplifiers.Framing;

/// <summary>Decoded packets that wait for their place on the sample axis, each with its counter's step from the one before.</summary>
internal sealed class PacketQueue(int channels, int capacity)
{
    // A scan that starts when the queue is not quite full still has to fit.
    private const int Headroom = FrameScanner.BufferBytes / FrameLayout.ShortestLength;

    private readonly int[] _counts = new int[(capacity + Headroom) * channels];
    private readonly long[] _steps = new long[capacity + Headroom];

    public int Count { get; private set; }

    public bool IsFull => Count >= capacity;

    public long TotalSteps { get; private set; }

    public long Step(int packet) => _steps[packet];

    public ReadOnlySpan<int> Counts(int packet) => _counts.AsSpan(packet * channels, channels);

    /// <summary>Adds a packet and returns the room for its counts.</summary>
    public Span<int> Add(long step)
    {
        _steps[Count] = step;
        TotalSteps += step;
        return _counts.AsSpan(Count++ * channels, channels);
    }

    /// <summary>The packet after the longest jump of the counter, or the first if it never jumped.</summary>
    public int LongestJump()
    {
        int longest = 0;
        for (int packet = 1; packet < Count; packet++)
        {
            longest = _steps[packet] > _steps[longest] ? packet : longest;
        }

        return longest;
    }

    public void Lengthen(int packet, long steps)
    {
        _steps[packet] += steps;
        TotalSteps += steps;
    }

    public void Clear() => (Count, TotalSteps) = (0, 0);
}
