using System.Buffers;
using System.Text;
using System.Text.Unicode;
using BciEdge.Core;

namespace BciEdge.Formats.Text;

/// <summary>Gives the lines of a text file one by one, without allocating. A line ends at LF, CR LF, CR CR LF or CR.</summary>
internal sealed class LineReader
{
    public const int LongestLine = 1 << 20;

    private const int BlockBytes = 1 << 15;

    private readonly string _path;
    private readonly Stream _stream;
    private readonly Decoder? _decoder;
    private readonly byte[] _bytes = new byte[BlockBytes];
    private char[] _chars = new char[BlockBytes + 4096];
    private long _dropped;
    private long _firstAssumed = long.MaxValue;
    private int _byteCount;
    private int _start;
    private int _end;
    private bool _drained;

    public LineReader(string path, Stream stream, Encoding? encoding)
    {
        (_path, _stream) = (path, stream);
        stream.Position = 0;
        Span<byte> head = _bytes.AsSpan(0, stream.ReadAtLeast(_bytes, BlockBytes, throwOnEndOfStream: false));
        (Encoding? marked, int markLength) = Encodings.FromMark(head);
        _decoder = (marked ?? encoding ?? Encodings.FromZeros(head))?.GetDecoder();
        stream.Position = markLength;
    }

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>False for a last line that has no line ending.</summary>
    public bool LineEnded { get; private set; }

    /// <summary>Whether a line so far had bytes that are not UTF-8, which were read as Windows-1252.</summary>
    public bool CodePageAssumed => _firstAssumed < _dropped + _start;

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            ReadOnlySpan<char> rest = _chars.AsSpan(_start, _end - _start);
            int length = rest.IndexOfAny('\n', '\r');
            if (!_drained && (length < 0 || length + 3 > rest.Length))
            {
                Fill();
                continue;
            }

            LineEnded = length >= 0;
            line = LineEnded ? rest[..length] : rest;
            _start += line.Length + rest[line.Length..] switch { ['\r', '\r', '\n', ..] => 3, ['\r', '\n', ..] => 2, [] => 0, _ => 1 };

            // Joined files carry marks in the middle; DOS ends a file with Ctrl-Z, and a power cut with zeros.
            line = LineEnded ? line.TrimStart('\uFEFF') : line.TrimStart('\uFEFF').TrimEnd("\0\u001A");
            if (!LineEnded && line.IsEmpty)
            {
                return false;
            }

            Number++;
            return line.Contains('\0')
                ? throw new InputException($"{_path}, line {Number}: a zero byte marks this as binary data, not text.")
                : true;
        }
    }

    private void Fill()
    {
        int kept = _end - _start;
        if (kept > LongestLine)
        {
            throw new InputException($"{_path}, line {Number + 1}: the line is longer than the limit of {LongestLine:N0} characters.");
        }

        char[] target = kept + BlockBytes + 8 > _chars.Length ? new char[2 * _chars.Length] : _chars;
        Array.Copy(_chars, _start, target, 0, kept);
        (_chars, _dropped, _start, _end) = (target, _dropped + _start, 0, kept);

        int read = _stream.Read(_bytes, _byteCount, BlockBytes - _byteCount);
        _drained = read == 0;
        ReadOnlySpan<byte> bytes = _bytes.AsSpan(0, _byteCount + read);
        if (_decoder is not null)
        {
            _end += _decoder.GetChars(bytes, _chars.AsSpan(_end), _drained);
            return;
        }

        // Byte by byte, since a file that two editors have touched holds both encodings.
        OperationStatus status;
        do
        {
            status = Utf8.ToUtf16(bytes, _chars.AsSpan(_end), out int used, out int made, replaceInvalidSequences: false, _drained);
            _end += made;
            if (status == OperationStatus.InvalidData)
            {
                _end += Encodings.Windows1252.GetChars(bytes.Slice(used++, 1), _chars.AsSpan(_end));
                _firstAssumed = Math.Min(_firstAssumed, _dropped + _end - 1);
            }

            bytes = bytes[used..];
        }
        while (status == OperationStatus.InvalidData);

        bytes.CopyTo(_bytes);
        _byteCount = bytes.Length;
    }
}
