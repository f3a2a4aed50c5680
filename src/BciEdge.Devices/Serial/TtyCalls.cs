using System.Runtime.InteropServices;

namespace BciEdge.Devices.Serial;

/// <summary>The C library's calls on terminals. The numbers and layouts are the kernel's, and are the same on x64 and arm64.</summary>
internal static unsafe partial class TtyCalls
{
    public const int NoSuchFile = 2, Interrupted = 4, WouldBlock = 11, AccessDenied = 13, Busy = 16;

    public const short Readable = 0x01, HungUp = 0x10;

    // O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    private const nuint GetAttributes = 0x5401, SetAttributes = 0x5402, FlushQueue = 0x540B, OutputQueue = 0x5411;
    private const nuint GetSerialInfo = 0x541E, SetSerialInfo = 0x541F, GetPtyNumber = 0x80045430, LockPty = 0x40045431;

    public static int LastError => Marshal.GetLastPInvokeError();

    public static int Open(string path) => Open(path, OpenFlags);

    /// <summary>Takes the advisory lock that other copies of this program, and most terminal programs, respect.</summary>
    public static bool TryLock(int file) => Flock(file, 0x2 | 0x4) == 0 || LastError != WouldBlock;

    /// <summary>The kernel's code for a standard rate, or null.</summary>
    public static uint? BaudCode(int baud)
    {
        ReadOnlySpan<int> slow = [1200, 1800, 2400, 4800, 9600, 19200, 38400];
        ReadOnlySpan<int> fast = [57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000];
        return slow.Contains(baud) ? (uint)(9 + slow.IndexOf(baud)) : fast.Contains(baud) ? (uint)(0x1001 + fast.IndexOf(baud)) : null;
    }

    /// <summary>8N1 with no echo, translation, signals, flow control or modem lines. False if the file is not a terminal.</summary>
    public static bool TryMakeRaw(int file, uint baudCode)
    {
        Termios settings = default;
        if (Ioctl(file, GetAttributes, &settings) != 0)
        {
            return false;
        }

        const uint EightBits = 0x30, Receive = 0x80, IgnoreModem = 0x800;
        const int ReadTimeout = 5, ReadMinimum = 6;
        settings.Input = settings.Output = settings.Local = 0;
        settings.Control = baudCode | EightBits | Receive | IgnoreModem;
        settings.Characters[ReadTimeout] = 0;
        settings.Characters[ReadMinimum] = 1;
        return Ioctl(file, SetAttributes, &settings) == 0;
    }

    public static void DiscardInput(int file) => Ioctl(file, FlushQueue, (void*)0);

    public static void DiscardOutput(int file) => Ioctl(file, FlushQueue, (void*)1);

    public static int UnsentBytes(int file)
    {
        int bytes = 0;
        return Ioctl(file, OutputQueue, &bytes) == 0 ? bytes : 0;
    }

    /// <summary>Sets ASYNC_LOW_LATENCY, which needs no privilege, and which the FTDI driver turns into a 1 ms timer.</summary>
    public static void AskForLowLatency(int file)
    {
        const int FlagsField = 4, LowLatency = 1 << 13;
        int* info = stackalloc int[32];
        if (Ioctl(file, GetSerialInfo, info) == 0)
        {
            info[FlagsField] |= LowLatency;
            Ioctl(file, SetSerialInfo, info);
        }
    }

    /// <summary>Unlocks the other end of a new pseudo-terminal and gives its path, or null.</summary>
    public static string? UnlockSlave(int master)
    {
        int locked = 0, number = 0;
        return Ioctl(master, LockPty, &locked) == 0 && Ioctl(master, GetPtyNumber, &number) == 0 ? $"/dev/pts/{number}" : null;
    }

    /// <summary>Waits for input or a hang-up and says which came. With a negative file it only sleeps.</summary>
    public static short Wait(int file, double seconds)
    {
        long nanoseconds = seconds > 0 ? (long)(Math.Min(seconds, 3600) * 1e9) : 0;
        var request = new PollRequest { File = file, Events = Readable };
        long* timeout = stackalloc long[] { nanoseconds / 1_000_000_000, nanoseconds % 1_000_000_000 };
        return Poll(&request, 1, timeout, null) > 0 ? request.Results : (short)0;
    }

    public static void Sleep(double seconds)
    {
        if (seconds > 0)
        {
            Wait(-1, seconds);
        }
    }

    public static int Read(int file, Span<byte> buffer) => (int)Read(file, buffer, (nuint)buffer.Length);

    public static int Write(int file, ReadOnlySpan<byte> bytes) => (int)Write(file, bytes, (nuint)bytes.Length);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial void Close(int file);

    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(int file, nuint request, void* argument);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Flock(int file, int operation);

    [LibraryImport("libc", EntryPoint = "ppoll")]
    private static partial int Poll(PollRequest* requests, nuint count, long* timeout, void* signals);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(int file, Span<byte> buffer, nuint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int file, ReadOnlySpan<byte> bytes, nuint count);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int File;
        public short Events;
        public short Results;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Termios
    {
        public uint Input, Output, Control, Local;
        public byte Discipline;
        public fixed byte Characters[19];
    }
}
