using System.Runtime.InteropServices;
using BciEdge.Core.Timing;
using Microsoft.Win32.SafeHandles;

namespace BciEdge.Devices.Linux;

/// <summary>
/// A timerfd: one thread sleeps until an absolute instant, which any thread may move. .NET's own waits count whole milliseconds.
/// </summary>
internal sealed partial class DeadlineTimer : IDisposable
{
    private const int Monotonic = 1;
    private const int CloseOnExec = 0x80000;
    private const int Absolute = 1;
    private const int FirstInFirstOut = 1;

    private readonly SafeFileHandle _handle;

    public DeadlineTimer()
    {
        int number = Create(Monotonic, CloseOnExec);
        _handle = number >= 0
            ? new SafeFileHandle(number, ownsHandle: true)
            : throw new DeviceException($"No timer can be created ({Marshal.GetLastPInvokeErrorMessage()}).");
    }

    /// <summary>Lets the calling thread run ahead of ordinary ones. False where the process has no real-time allowance.</summary>
    public static bool TryHurryThisThread(int priority) => SetScheduler(0, FirstInFirstOut, in priority) == 0;

    /// <summary>An instant in the past ends the wait at once, and <see cref="HostTime.Never"/> never does.</summary>
    public void Set(HostTime deadline)
    {
        // All zeros disarm the timer, so the earliest deadline is one nanosecond.
        long nanoseconds = deadline == HostTime.Never ? 0 : (long)Math.Ceiling(Math.Clamp(deadline.Seconds, 1e-9, 4e9) * 1e9);
        ReadOnlySpan<long> intervalAndValue = [0, 0, nanoseconds / 1_000_000_000, nanoseconds % 1_000_000_000];
        _ = SetTime(_handle, Absolute, intervalAndValue, 0);
    }

    /// <summary>May return early, on a signal.</summary>
    public void Wait() => _ = Read(_handle, out _, sizeof(long));

    public void Dispose() => _handle.Dispose();

    [LibraryImport("libc", EntryPoint = "timerfd_create", SetLastError = true)]
    private static partial int Create(int clock, int flags);

    [LibraryImport("libc", EntryPoint = "timerfd_settime")]
    private static partial int SetTime(SafeFileHandle handle, int flags, ReadOnlySpan<long> value, nint previous);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(SafeFileHandle handle, out long expirations, nint count);

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, in int priority);
}
