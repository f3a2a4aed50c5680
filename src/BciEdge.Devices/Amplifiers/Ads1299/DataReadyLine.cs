using System.Runtime.InteropServices;
using BciEdge.Core.Timing;
using BciEdge.Devices.Serial;

namespace BciEdge.Devices.Amplifiers.Ads1299;

/// <summary>
/// Falling edges of one GPIO line through the kernel's own interface (linux/gpio.h, version 2, kernel 5.10 and later).
/// System.Device.Gpio passes on neither the kernel's count of the edges nor their times, and the chip has no other counter.
/// </summary>
internal sealed class DataReadyLine : IDisposable
{
    private const nuint GetLine = 0xC250B407;
    private const int RequestBytes = 592, ConsumerAt = 256, FlagsAt = 288, LineCountAt = 560, FileAt = 588;
    private const ulong Input = 1 << 2, FallingEdge = 1 << 5;
    private const int EventBytes = 48, LineSequenceAt = 20;

    // As many events as the kernel keeps for one line.
    private readonly byte[] _events = new byte[16 * EventBytes];
    private readonly int _file;

    /// <param name="file">A descriptor that delivers line events, which this object then owns.</param>
    internal DataReadyLine(int file) => _file = file;

    public static unsafe DataReadyLine Open(string chipPath, int line)
    {
        Span<byte> request = stackalloc byte[RequestBytes];
        MemoryMarshal.Write(request, line);
        "bciedge"u8.CopyTo(request[ConsumerAt..]);
        MemoryMarshal.Write(request[FlagsAt..], Input | FallingEdge);
        MemoryMarshal.Write(request[LineCountAt..], 1);
        int chip = TtyCalls.Open(chipPath);
        fixed (byte* pointer = request)
        {
            bool isClaimed = chip >= 0 && TtyCalls.Ioctl(chip, GetLine, pointer) == 0;
            string cause = Marshal.GetLastPInvokeErrorMessage();
            TtyCalls.Close(chip);
            return isClaimed
                ? new DataReadyLine(MemoryMarshal.Read<int>(request[FileAt..]))
                : throw new DeviceException($"the data-ready line {line} of {chipPath} cannot be claimed: {cause}");
        }
    }

    /// <summary>The newest edge, as the conversions of any earlier ones have been overwritten.</summary>
    public DataReady? Wait(double seconds)
    {
        if (TtyCalls.Wait(_file, seconds) == 0)
        {
            return null;
        }

        int length = TtyCalls.Read(_file, _events);
        if (length < EventBytes)
        {
            throw new DeviceException("the data-ready line has gone");
        }

        ReadOnlySpan<byte> newest = _events.AsSpan(length - EventBytes);
        return new DataReady(MemoryMarshal.Read<uint>(newest[LineSequenceAt..]), new HostTime(MemoryMarshal.Read<ulong>(newest) * 1e-9));
    }

    public void Dispose() => TtyCalls.Close(_file);
}
