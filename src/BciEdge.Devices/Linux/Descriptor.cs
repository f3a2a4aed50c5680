using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace BciEdge.Devices.Linux;

/// <summary>A device node opened without blocking, which <see cref="FileStream"/> cannot do.</summary>
internal sealed partial class Descriptor : IDisposable
{
    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;

    private readonly SafeFileHandle _handle;

    private Descriptor(int number) => _handle = new SafeFileHandle(number, ownsHandle: true);

    public static Descriptor? TryOpen(string path, FileAccess access, out string reason)
    {
        int mode = access switch { FileAccess.Read => 0, FileAccess.Write => 1, _ => 2 };
        int number = Open(path, mode | NonBlocking | CloseOnExec);
        reason = number < 0 ? Marshal.GetLastPInvokeErrorMessage() : "";
        return number < 0 ? null : new Descriptor(number);
    }

    public bool TryWrite(ReadOnlySpan<byte> bytes) => Write(_handle, bytes, bytes.Length) == bytes.Length;

    public bool TryControl(uint request, Span<byte> argument) => Control(_handle, request, argument) == 0;

    public void Dispose() => _handle.Dispose();

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint Write(SafeFileHandle handle, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(SafeFileHandle handle, nuint request, Span<byte> argument);
}
