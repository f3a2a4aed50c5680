using BciEdge.Devices.Linux;

namespace BciEdge.Devices.Keyboard;

/// <summary>A USB boot keyboard on the kernel's HID gadget. The host repeats a key until it is released, so a release is never given up.</summary>
public sealed class GadgetKeyboard : IKeyboard
{
    public const string DefaultPath = "/dev/hidg0";

    private const int RetryMilliseconds = 20;
    private const int RetriesAtDispose = 5;

    private readonly Lock _guard = new();
    private readonly Descriptor _device;
    private readonly Timer _retry;
    private bool _releaseOwed;
    private bool _disposed;

    public GadgetKeyboard(string path)
    {
        _device = Descriptor.TryOpen(path, FileAccess.Write, out string reason) ?? throw new DeviceException(
            $"The USB keyboard {path} cannot be opened ({reason}). Run 'systemctl enable --now bciedge-gadget'.");
        _retry = new Timer(_ => RetryRelease());

        // An earlier run may have died with a key down.
        TrySet(Key.None);
    }

    public bool TrySet(Key key)
    {
        lock (_guard)
        {
            if (_disposed)
            {
                return false;
            }

            // Without the release in between, the host would see one long press instead of two.
            return key == Key.None ? TryRelease() : (!_releaseOwed || TryRelease()) && Report(key);
        }
    }

    /// <summary>Waits up to a tenth of a second for the host to take the release.</summary>
    public void Dispose()
    {
        lock (_guard)
        {
            for (int attempt = 0; !_disposed && attempt < RetriesAtDispose && !Report(Key.None); attempt++)
            {
                Thread.Sleep(RetryMilliseconds);
            }

            _disposed = true;
            _retry.Dispose();
            _device.Dispose();
        }
    }

    private void RetryRelease()
    {
        lock (_guard)
        {
            if (_releaseOwed && !_disposed)
            {
                TryRelease();
            }
        }
    }

    private bool TryRelease()
    {
        _releaseOwed = !Report(Key.None);
        if (_releaseOwed)
        {
            _retry.Change(RetryMilliseconds, Timeout.Infinite);
        }

        return !_releaseOwed;
    }

    // Modifiers, a reserved byte, then six keys.
    private bool Report(Key key) => _device.TryWrite([0, 0, (byte)key, 0, 0, 0, 0, 0]);
}
