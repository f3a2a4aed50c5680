using BciEdge.Core.Timing;
using BciEdge.Devices.Serial;

namespace BciEdge.Devices.Amplifiers.Ads1299;

/// <summary>
/// Makes an ADS1299 look like a serial amplifier. The chip keeps only its latest conversion and has no counter, so each is fetched
/// as it finishes and numbered by the data-ready edges, which show any that were missed.
/// </summary>
/// <param name="hasThread">Fetch on a thread of its own. Only a chip that runs in virtual time can wait for the next read instead.</param>
internal sealed class Ads1299Link(IAds1299Bus bus, AmplifierOptions options, bool hasThread) : ITimedLink
{
    private const int BufferedPackets = 2500;
    private const double FetchWaitSeconds = 0.05;

    private readonly Ads1299Chip _chip = new(bus);
    private readonly byte[] _packets = new byte[BufferedPackets * Ads1299Layout.Bytes];
    private readonly object _gate = new();
    private int _length;
    private HostTime _newest;
    private Thread? _thread;
    private volatile string? _failure;
    private volatile bool _isOpen;

    public bool IsOpen => _isOpen;

    public string? Problem { get; private set; }

    public HostTime LastArrival { get; private set; }

    public bool TryOpen()
    {
        if (_isOpen)
        {
            return true;
        }

        try
        {
            bus.Open();
            _chip.Start(options.Gain, options.Channels.Count);
        }
        catch (DeviceException error)
        {
            bus.Close();
            Problem = error.Message;
            return false;
        }

        (_length, _failure, Problem, _isOpen) = (0, null, null, true);
        _thread = hasThread ? new Thread(FetchUntilClosed) { IsBackground = true, Name = "ads1299", Priority = ThreadPriority.Highest } : null;
        _thread?.Start();
        return true;
    }

    public void Close()
    {
        if (!_isOpen)
        {
            return;
        }

        _isOpen = false;
        _thread?.Join();
        try
        {
            _chip.Stop();
        }
        catch (DeviceException error)
        {
            _failure ??= error.Message;
        }

        bus.Close();
        Problem = _failure ?? "the SPI bus is closed";
    }

    public void Dispose() => Close();

    public int Read(Span<byte> buffer, double waitSeconds)
    {
        bool hasMore = _isOpen && !hasThread;
        while (hasMore && _length < buffer.Length)
        {
            hasMore = TryFetch(0);
        }

        if (_failure is not null)
        {
            Close();
        }

        lock (_gate)
        {
            if (_length == 0 && hasThread && waitSeconds > 0)
            {
                Monitor.Wait(_gate, TimeSpan.FromSeconds(Math.Max(waitSeconds, 0.001)));
            }

            int count = Math.Min(_length, buffer.Length);
            _packets.AsSpan(0, count).CopyTo(buffer);
            _packets.AsSpan(count, _length - count).CopyTo(_packets);
            (_length, LastArrival) = (_length - count, _newest);
            return count;
        }
    }

    /// <summary>The chip is set up when the link opens, and takes no commands after that.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes) => false;

    private void FetchUntilClosed()
    {
        while (_isOpen && _failure is null)
        {
            TryFetch(FetchWaitSeconds);
        }
    }

    private bool TryFetch(double waitSeconds)
    {
        try
        {
            if (bus.WaitForData(waitSeconds) is not { } ready)
            {
                return false;
            }

            Span<byte> packet = stackalloc byte[Ads1299Layout.Bytes];
            (packet[0], packet[1]) = (Ads1299Layout.Start, (byte)ready.Edges);
            _chip.ReadConversion(packet[2..]);
            lock (_gate)
            {
                if (packet.TryCopyTo(_packets.AsSpan(_length)))
                {
                    (_length, _newest) = (_length + packet.Length, ready.Time);
                }

                Monitor.Pulse(_gate);
            }

            return true;
        }
        catch (DeviceException error)
        {
            _failure = error.Message;
            return false;
        }
    }
}
