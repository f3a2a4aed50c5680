using System.Globalization;
using System.Net.Sockets;
using System.Text;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Linux;

/// <summary>The sd_notify(3) protocol. No call blocks or throws, and outside systemd every call does nothing.</summary>
public sealed class SystemdNotifier : IDisposable
{
    private readonly IClock _clock;
    private readonly Socket? _socket;
    private readonly double? _feedSeconds;
    private HostTime _fed = HostTime.LongAgo;

    internal SystemdNotifier(IClock clock, Func<string, string?> environment)
    {
        _clock = clock;
        _socket = environment("NOTIFY_SOCKET") is { Length: > 1 } address ? Connect(address) : null;
        bool ours = environment("WATCHDOG_PID") is not { } pid || pid == Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        if (ours && long.TryParse(environment("WATCHDOG_USEC"), CultureInfo.InvariantCulture, out long limit) && limit > 0)
        {
            // A quarter of the limit, so that a stall is forgiven for most of it.
            _feedSeconds = limit / 4e6;
        }
    }

    public static SystemdNotifier FromEnvironment(IClock clock) => new(clock, Environment.GetEnvironmentVariable);

    public void Ready() => Send("READY=1"u8);

    /// <summary>Call it on every tick of the pipeline, never from a timer: silence is how a hang gets restarted.</summary>
    public void Feed()
    {
        if (_clock.Now - _fed >= _feedSeconds && Send("WATCHDOG=1"u8))
        {
            _fed = _clock.Now;
        }
    }

    /// <summary>The line that 'systemctl status' shows.</summary>
    public void Status(string text) => Send(Encoding.UTF8.GetBytes($"STATUS={text.ReplaceLineEndings(" ")}"));

    public void Stopping() => Send("STOPPING=1"u8);

    public void Dispose() => _socket?.Dispose();

    private static Socket? Connect(string address)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(address[0] == '@' ? $"\0{address[1..]}" : address));
            socket.Blocking = false;
            return socket;
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            socket.Dispose();
            return null;
        }
    }

    private bool Send(ReadOnlySpan<byte> message) =>
        _socket is { SafeHandle.IsClosed: false } && _socket.Send(message, SocketFlags.None, out _) == message.Length;
}
