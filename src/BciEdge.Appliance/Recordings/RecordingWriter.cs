using System.Runtime.InteropServices;
using BciEdge.Formats.Edf;

namespace BciEdge.Appliance.Recordings;

/// <summary>The recorder's disk side: turns its messages into files, and lives through the disk's faults.</summary>
internal sealed class RecordingWriter(RecorderOptions options, BdfRecords records, double rateHz, Func<DateTimeOffset> wallClock)
{
    public const int RetrySeconds = 5;

    private readonly RecordingFolder _folder = new(options.Directory, options.QuotaBytes);
    private GrowingBdf? _file;
    private bool _wanted;
    private long _nextSample;
    private long _fileStart;
    private long _retryAt;
    private volatile string? _path;
    private volatile string? _problem;

    public string? Path => _path;

    public string? Problem => _problem;

    public void Prepare()
    {
        try
        {
            _folder.Repair();
        }
        catch (Exception error) when (IsDiskFault(error))
        {
            Fail(error);
        }
    }

    /// <summary>Between recordings nothing else would notice that the disk works again.</summary>
    public void RecheckWhileIdle()
    {
        if (_wanted || _problem is null)
        {
            return;
        }

        try
        {
            _folder.Probe();
            _problem = null;
        }
        catch (Exception error) when (IsDiskFault(error))
        {
            Fail(error);
        }
    }

    public void Handle(Message message, ReadOnlySpan<byte> body)
    {
        try
        {
            switch (message.Kind)
            {
                case MessageKind.Start:
                    (_wanted, _nextSample) = (true, (long)message.Sample);
                    Close();
                    Open();
                    break;
                case MessageKind.Frame:
                    Append(MemoryMarshal.Cast<byte, int>(body));
                    break;
                case MessageKind.Annotation when _file is not null && !records.Annotate(message.Sample - _fileStart, body):
                    _problem = "Annotations come faster than the recording can hold them.";
                    break;
                case MessageKind.Stop:
                    _wanted = false;
                    Close();
                    break;
            }
        }
        catch (Exception error) when (IsDiskFault(error))
        {
            Fail(error);
        }
    }

    /// <summary>.NET reports a file that outgrows its limit as an argument out of range.</summary>
    private static bool IsDiskFault(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    private void Append(ReadOnlySpan<int> frame)
    {
        try
        {
            if (_file is null && _nextSample >= _retryAt)
            {
                Open();
            }
        }
        finally
        {
            _nextSample++;
        }

        if (_file is null || !records.Append(frame))
        {
            return;
        }

        Write(records.Record);

        // The quota holds even if the quiet moment for rotation never comes.
        if (_file.Length >= options.QuotaBytes / 2)
        {
            Close();
            Open();
        }
    }

    private void Open()
    {
        DateTime now = wallClock().UtcDateTime;
        records.Reset();
        _path = _folder.NextPath(now);
        (_file, _fileStart) = (new GrowingBdf(_path, records.Header(now), sync: !options.Synchronous), _nextSample);
    }

    private void Write(ReadOnlySpan<byte> record)
    {
        _folder.MakeRoom(_file!.Length + record.Length);
        _file.Append(record);
        _problem = null;
    }

    private void Close()
    {
        if (_file is not null)
        {
            records.Finish(Write);
            _file.Dispose();
            (_file, _path) = (null, null);
        }
    }

    private void Fail(Exception error)
    {
        _file?.Dispose();
        (_file, _path, _retryAt) = (null, null, _nextSample + (long)(RetrySeconds * rateHz));
        string cause = error switch
        {
            UnauthorizedAccessException => "permission is denied",
            { HResult: 28 or 122 } => "the disk is full", // ENOSPC, EDQUOT
            { HResult: 30 } => "the disk is read-only", // EROFS
            _ => error.Message.TrimEnd('.'),
        };
        _problem = $"Cannot record in {options.Directory}: {cause}.";
    }
}
