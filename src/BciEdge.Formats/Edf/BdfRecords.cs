using System.Globalization;
using System.Text;
using BciEdge.Core.Signal;
using BciEdge.Formats.Reading;

namespace BciEdge.Formats.Edf;

/// <summary>Builds the bytes of one BDF+ file of raw counts, a record at a time, for a caller that writes them as they come.</summary>
public sealed class BdfRecords
{
    /// <summary>Longer annotations are cut.</summary>
    public const int LongestTextBytes = 1000;

    /// <summary>Where in the header <see cref="FormatCount"/> belongs.</summary>
    public const int CountOffset = EdfHeader.RecordsOffset;

    private const int AnnotationBytes = 1200;
    private const int Room = AnnotationBytes - AnnotationLists.Overhead;
    private const int PaddingMarkBytes = AnnotationLists.Overhead + 16;
    private const int MostWaitingBytes = 4 << 20;

    private readonly EdfHeader _header;
    private readonly LabelBudget _budget = new();
    private readonly int _samplesPerRecord;
    private readonly byte[] _record;
    private readonly int[] _last;
    private byte[] _waiting = new byte[1 << 16];
    private int _waitingBytes;
    private int _filled;
    private long _completed;

    public BdfRecords(SignalFormat format)
    {
        double seconds = RecordShape.Seconds([format.SampleRateHz], longestSeconds: 1);
        _samplesPerRecord = (int)Math.Round(seconds * format.SampleRateHz);
        EdfSignal counts = EdfSignal.OfCounts("", Units.Microvolts, format.MicrovoltsPerCount, format.FullScaleCounts, _samplesPerRecord);
        EdfSignal[] signals =
            [.. format.Channels.Select(name => counts with { Label = name }), EdfSignal.OfAnnotations(true, AnnotationBytes)];
        _header = new EdfHeader(IsBdf: true, "BDF+C", Start: null, Records: 1, seconds, signals);
        _record = new byte[_header.RecordBytes];
        _last = new int[format.ChannelCount];
    }

    public double BytesPerFrame => (double)_record.Length / _samplesPerRecord;

    /// <summary>The record that <see cref="Append"/> has just completed.</summary>
    public ReadOnlySpan<byte> Record => _record;

    private double RateHz => _samplesPerRecord / _header.RecordSeconds;

    public static void FormatCount(long records, Span<byte> eightBytes)
    {
        eightBytes.Fill((byte)' ');
        records.TryFormat(eightBytes, out _, provider: CultureInfo.InvariantCulture);
    }

    /// <summary>The header of a file that holds one record.</summary>
    public byte[] Header(DateTime start) => (_header with { Start = start }).ToBytes();

    /// <summary>Forgets everything, to begin another file.</summary>
    public void Reset()
    {
        (_waitingBytes, _filled, _completed) = (0, 0, 0);
        _budget.Reset();
    }

    /// <summary>Returns true when the frame completes a record.</summary>
    public bool Append(ReadOnlySpan<int> frame)
    {
        frame.CopyTo(_last);
        for (int channel = 0, at = 3 * _filled; channel < _last.Length; channel++, at += 3 * _samplesPerRecord)
        {
            int count = Math.Clamp(_last[channel], -SignalFormat.LargestCount - 1, SignalFormat.LargestCount);
            (_record[at], _record[at + 1], _record[at + 2]) = ((byte)count, (byte)(count >> 8), (byte)(count >> 16));
        }

        if (++_filled < _samplesPerRecord)
        {
            return false;
        }

        Span<byte> area = _record.AsSpan(^AnnotationBytes);
        area.Clear();
        int start = AnnotationLists.Write(area, _completed * _header.RecordSeconds, 0, []);
        int taken = Fitting(_waiting.AsSpan(0, _waitingBytes));
        _waiting.AsSpan(0, taken).CopyTo(area[start..]);
        _waiting.AsSpan(taken.._waitingBytes).CopyTo(_waiting);
        (_waitingBytes, _filled, _completed) = (_waitingBytes - taken, 0, _completed + 1);
        return true;
    }

    /// <summary>Queues a text for the next record with room. Returns false, and drops it, where megabytes are waiting already.</summary>
    /// <param name="sample">Counted from the file's first sample.</param>
    public bool Annotate(double sample, ReadOnlySpan<byte> utf8)
    {
        if (_waitingBytes > MostWaitingBytes)
        {
            return false;
        }

        Queue(sample / RateHz, 0, Shorten(utf8), _budget);
        return true;
    }

    /// <summary>Cuts a text to the limit, between two characters.</summary>
    public static ReadOnlySpan<byte> Shorten(ReadOnlySpan<byte> utf8)
    {
        int length = Math.Min(utf8.Length, LongestTextBytes);
        while (length > 0 && length < utf8.Length && (utf8[length] & 0xC0) == 0x80)
        {
            length--;
        }

        return utf8[..length];
    }

    /// <summary>Holds the last frame until the record is full and no annotation waits, and marks those samples as padding.</summary>
    public void Finish(Action<ReadOnlySpan<byte>> write)
    {
        if (_filled == 0 && (_waitingBytes == 0 || _completed == 0))
        {
            return;
        }

        int records = 1;
        ReadOnlySpan<byte> rest = _waiting.AsSpan(0, _waitingBytes);
        for (; rest.Length + PaddingMarkBytes > Room; records++)
        {
            rest = rest[Fitting(rest)..];
        }

        long padding = ((long)records * _samplesPerRecord) - _filled;
        double endSeconds = ((_completed * _samplesPerRecord) + _filled) / RateHz;
        Queue(endSeconds, padding / RateHz, Encoding.ASCII.GetBytes(Marks.Padding), budget: null);
        for (; padding > 0; padding--)
        {
            if (Append(_last))
            {
                write(_record);
            }
        }
    }

    /// <summary>The length of the whole lists that one record has room for.</summary>
    private static int Fitting(ReadOnlySpan<byte> lists) => lists[..Math.Min(lists.Length, Room)].LastIndexOf((byte)0) + 1;

    private void Queue(double seconds, double durationSeconds, ReadOnlySpan<byte> text, LabelBudget? budget)
    {
        if (_waiting.Length - _waitingBytes < AnnotationBytes)
        {
            Array.Resize(ref _waiting, 2 * _waiting.Length);
        }

        if (!text.IsEmpty && Math.Abs(seconds) <= Limits.LongestSeconds)
        {
            _waitingBytes += AnnotationLists.Write(_waiting.AsSpan(_waitingBytes), seconds, durationSeconds, text, budget);
        }
    }
}
