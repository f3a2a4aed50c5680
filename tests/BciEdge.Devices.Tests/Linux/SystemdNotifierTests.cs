using System.Net.Sockets;
using System.Text;
using BciEdge.Devices.Linux;
using BciEdge.Simulation;

namespace BciEdge.Devices.Tests.Linux;

public sealed class SystemdNotifierTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Socket _systemd = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly VirtualClock _clock = new();
    private readonly Dictionary<string, string> _environment = new() { ["WATCHDOG_USEC"] = "8000000" };

    public SystemdNotifierTests() => _systemd.Bind(new UnixDomainSocketEndPoint(_environment["NOTIFY_SOCKET"] = _folder.File("notify")));

    public void Dispose()
    {
        _systemd.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_watchdog_is_fed_only_by_ticks_and_four_times_a_period()
    {
        using SystemdNotifier notifier = Open();
        notifier.Ready();
        Tick(notifier, seconds: 8);
        _clock.Advance(100);
        notifier.Status("idle\nREADY=1");
        notifier.Stopping();

        Assert.Equal(["READY=1", .. Enumerable.Repeat("WATCHDOG=1", 4), "STATUS=idle READY=1", "STOPPING=1"], Received());
    }

    [Fact]
    public void Another_process_s_watchdog_is_left_alone()
    {
        _environment["WATCHDOG_PID"] = $"{Environment.ProcessId + 1}";
        using SystemdNotifier notifier = Open();
        Tick(notifier, seconds: 8);
        Assert.Empty(Received());
    }

    [Fact]
    public void Feeding_neither_allocates_nor_blocks_when_nobody_reads()
    {
        using SystemdNotifier notifier = Open();
        Tick(notifier, seconds: 4000);
        Received();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Tick(notifier, seconds: 4000);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private SystemdNotifier Open() => new(_clock, _environment.GetValueOrDefault);

    private void Tick(SystemdNotifier notifier, int seconds)
    {
        for (int tick = 0; tick < seconds * 8; tick++)
        {
            notifier.Feed();
            _clock.Advance(0.125);
        }
    }

    private List<string> Received()
    {
        var messages = new List<string>();
        byte[] buffer = new byte[256];
        while (_systemd.Available > 0)
        {
            messages.Add(Encoding.UTF8.GetString(buffer, 0, _systemd.Receive(buffer)));
        }

        return messages;
    }
}
