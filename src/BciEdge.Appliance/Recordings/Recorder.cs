using System.Runtime.InteropServices;
using System.Text.Unicode;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using BciEdge.Formats.Edf;

namespace BciEdge.Appliance.Recordings;

/// <summary>
/// Records raw counts and annotations as BDF+. Any thread may call it. No call throws or waits for the disk, which belongs to
/// a thread of its own; after a disk fault or a stall, recording goes on by itself in a new file.
/// </summary>
internal sealed class Recorder : IDisposable
{
    /// <summary>An SD card can stall for several seconds while it erases.</summary>
    private const double QueuedSeconds = 30;
    private const int SpareForAnnotations = 1 << 18;
    private const int SpareForStop = 64;
    private const int PollMilliseconds = 100;
    private const int ClosingMilliseconds = 5000;

    private readonly Lock _lock = new();
    private readonly ManualResetEventSlim _closing = new(false, spinCount: 0);
    private readonly MessageRing _ring;
    private readonly RecordingWriter _writer;
    private readonly Thread? _thread;
    private readonly byte[] _body;
    private readonly int _channelCount;
    private readonly double _rotateFrames;
    private long _firstSample;
    private long _frames;
    private volatile bool _recording;
    private volatile bool _startOwed;
    private volatile bool _overrun;

    /// <summary>Also repairs what an earlier run left in the folder.</summary>
    public Recorder(RecorderOptions options, SignalFormat format, Func<DateTimeOffset> wallClock)
    {
        var records = new BdfRecords(format);
        _channelCount = format.ChannelCount;
        _writer = new RecordingWriter(options, records, format.SampleRateHz, wallClock);
        _body = new byte[Math.Max(BdfRecords.LongestTextBytes, sizeof(int) * _channelCount)];
        _ring = new MessageRing(SpareForAnnotations + (format.Samples(options.Synchronous ? 1 : QueuedSeconds) * (16 + (4 * _channelCount))));

        // A file of a quarter of the quota leaves most of the history in place when the oldest one goes.
        _rotateFrames = Math.Min(options.RotateSeconds * format.SampleRateHz, options.QuotaBytes / 4.0 / records.BytesPerFrame);
        if (options.Synchronous)
        {
            _writer.Prepare();
        }
        else
        {
            _thread = new Thread(Work) { Name = "recorder", IsBackground = true };
            _thread.Start();
        }
    }

    /// <summary>True from <see cref="Start"/> to <see cref="Stop"/>, whether or not the disk works.</summary>
    public bool IsRecording => _recording;

    /// <summary>The file has reached its length. Stop and start at the next quiet moment.</summary>
    public bool RotationDue => _recording && Volatile.Read(ref _frames) >= _rotateFrames;

    /// <summary>The file being written. It appears on the disk with its first second of samples.</summary>
    public string? CurrentPath => _writer.Path;

    /// <summary>Why samples are not reaching the disk, or null.</summary>
    public string? Problem => _writer.Problem ?? (_overrun ? "Recording is interrupted: the disk is too slow." : null);

    /// <summary>Begins a file, and ends any that is open.</summary>
    public void Start(long firstSample)
    {
        lock (_lock)
        {
            (_firstSample, _frames, _recording) = (firstSample, 0, !_closing.IsSet);
            _startOwed = !_recording || !Send(new Message(MessageKind.Start, firstSample), [], SpareForStop);
        }
    }

    /// <summary>Takes the frame that follows the last one.</summary>
    public void Append(ReadOnlySpan<int> frame)
    {
        lock (_lock)
        {
            if (!_recording || frame.Length != _channelCount)
            {
                return;
            }

            // Once a frame is dropped, the next file waits for the queue to drain, or every frame would start one.
            _startOwed = _startOwed && !Send(new Message(MessageKind.Start, _firstSample + _frames), [], SpareForAnnotations + 4096);
            _overrun = _startOwed = _startOwed || !Send(new Message(MessageKind.Frame), MemoryMarshal.AsBytes(frame), SpareForAnnotations);
            _frames++;
        }
    }

    public void Annotate(SamplePosition absolute, string text)
    {
        Span<byte> utf8 = stackalloc byte[BdfRecords.LongestTextBytes];
        Utf8.FromUtf16(text, utf8, out _, out int length);
        Annotate(absolute, utf8[..length]);
    }

    /// <summary>Ignored while nothing is being recorded. The position may lie before the file's first sample.</summary>
    public void Annotate(SamplePosition absolute, ReadOnlySpan<byte> utf8)
    {
        lock (_lock)
        {
            if (_recording && !Send(new Message(MessageKind.Annotation, absolute.Index), BdfRecords.Shorten(utf8), SpareForStop))
            {
                _overrun = true;
            }
        }
    }

    public void Stop()
    {
        lock (_lock)
        {
            if (_recording)
            {
                (_recording, _overrun) = (false, false);
                Send(new Message(MessageKind.Stop), [], spareBytes: 0);
            }
        }
    }

    /// <summary>Stops, and waits a few seconds at most for the file to be complete.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            Stop();
            _closing.Set();
        }

        _thread?.Join(ClosingMilliseconds);
    }

    private bool Send(Message message, ReadOnlySpan<byte> body, int spareBytes)
    {
        bool sent = _ring.TrySend(message, body, spareBytes);
        if (_thread is null)
        {
            Drain();
        }

        return sent;
    }

    /// <summary>Polls, so that the signal path never makes a system call to wake this thread.</summary>
    private void Work()
    {
        _writer.Prepare();
        for (int polls = 1; !_closing.Wait(PollMilliseconds); polls++)
        {
            Drain();
            if (polls % (RecordingWriter.RetrySeconds * 1000 / PollMilliseconds) == 0)
            {
                _writer.RecheckWhileIdle();
            }
        }

        Drain();
    }

    private void Drain()
    {
        while (_ring.TryReceive(_body, out Message message, out int length))
        {
            _writer.Handle(message, _body.AsSpan(0, length));
        }
    }
}
