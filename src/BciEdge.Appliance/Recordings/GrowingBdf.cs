using BciEdge.Formats.Edf;
using Microsoft.Win32.SafeHandles;

namespace BciEdge.Appliance.Recordings;

/// <summary>A BDF+ file that is valid after every step of its writing. It takes its name only once it holds a record.</summary>
internal sealed class GrowingBdf(string path, byte[] header, bool sync) : IDisposable
{
    private FileStream? _stream;
    private SafeFileHandle? _handle;
    private long _records;

    public long Length { get; private set; } = header.Length;

    private string DraftPath => path + RecordingFolder.DraftSuffix;

    public void Append(ReadOnlySpan<byte> record)
    {
        if (_handle is null)
        {
            _stream = RecordingFolder.CreatePrivate(DraftPath);
            _handle = _stream.SafeFileHandle;
            RandomAccess.Write(_handle, header, 0);
        }

        Span<byte> count = stackalloc byte[8];
        BdfRecords.FormatCount(_records + 1, count);
        RandomAccess.Write(_handle, record, Length);
        RandomAccess.Write(_handle, count, BdfRecords.CountOffset);
        if (sync)
        {
            RandomAccess.FlushToDisk(_handle);
        }

        if (_records == 0)
        {
            File.Move(DraftPath, path);
        }

        (Length, _records) = (Length + record.Length, _records + 1);
        if (!File.Exists(path))
        {
            throw new IOException("the file was removed while it was being written");
        }
    }

    /// <summary>Takes away what a failed write left: a part of a record, or a file that never got its name.</summary>
    public void Dispose()
    {
        try
        {
            if (_handle is not null && _records == 0)
            {
                File.Delete(DraftPath);
            }
            else if (_handle is not null && RandomAccess.GetLength(_handle) > Length)
            {
                RandomAccess.SetLength(_handle, Length);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Readers ignore both, and the repair at the next start removes them.
        }

        _stream?.Dispose();
        _handle = null;
    }
}
