using System.Numerics;

namespace BciEdge.Core.Signal;

/// <summary>The latest stretch of raw EEG, numbered on the amplifier's sample axis.</summary>
public sealed class SampleHistory
{
    /// <summary>A gap up to this long is bridged by a straight line. Nothing is ever filtered across a longer one.</summary>
    public const int LongestBridgedGap = 3;

    private readonly int _channels;
    private readonly int _capacity;
    private readonly int[] _counts;
    private readonly bool[] _missing;
    private long _first;

    public SampleHistory(SignalFormat format, double seconds)
    {
        _channels = format.ChannelCount;
        _capacity = (int)BitOperations.RoundUpToPowerOf2((uint)format.Samples(seconds));
        _counts = new int[_capacity * _channels];
        _missing = new bool[_capacity];
    }

    /// <summary>The number of the oldest sample still held.</summary>
    public long Start => Math.Max(_first, End - _capacity);

    /// <summary>The number that the next sample should have.</summary>
    public long End { get; private set; }

    /// <summary>Adds a sample, first filling in any that were lost before it. Missing ones repeat the last value.</summary>
    public void Add(long index, ReadOnlySpan<int> frame)
    {
        long lost = index - End;
        if (End == _first || lost >= _capacity / 2)
        {
            End = _first = index;
        }

        for (; End < index; End++)
        {
            ReadOnlySpan<int> previous = Frame(End - 1);
            Span<int> filled = Place(End, missing: lost > LongestBridgedGap);
            for (int channel = 0; channel < _channels; channel++)
            {
                int step = lost > LongestBridgedGap ? 0 : (frame[channel] - previous[channel]) / (int)(index - End + 1);
                filled[channel] = previous[channel] + step;
            }
        }

        frame.CopyTo(Place(End++, missing: false));
    }

    public ReadOnlySpan<int> Frame(long index) => _counts.AsSpan(Offset(index) * _channels, _channels);

    public bool IsMissing(long index) => index < Start || _missing[Offset(index)];

    private int Offset(long index) => (int)(index & (_capacity - 1));

    private Span<int> Place(long index, bool missing)
    {
        _missing[Offset(index)] = missing;
        return _counts.AsSpan(Offset(index) * _channels, _channels);
    }
}
