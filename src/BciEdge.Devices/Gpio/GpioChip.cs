using System.Device.Gpio;
using BciEdge.Core.Timing;
using Iot.Device.Button;
using Iot.Device.Multiplexing;

namespace BciEdge.Devices.Gpio;

/// <summary>A chip behind any System.Device.Gpio driver. <see cref="GpioChips.Open"/> finds the real one.</summary>
internal sealed class GpioChip(string label, GpioDriver driver, IClock clock) : IGpioChip
{
    private readonly GpioController _controller = new(driver);
    private readonly List<int> _outputs = [];
    private readonly List<GpioButton> _buttons = [];
    private volatile bool _disposed;

    public string Label => label;

    public IDigitalOutput OpenOutput(int line) => Claim([line], () =>
    {
        _controller.OpenPin(line, PinMode.Output, PinValue.Low);
        _outputs.Add(line);
        return new Output(this, line);
    });

    public IButton OpenButton(int line) => Claim([line], () =>
    {
        // libgpiod before 1.5 (JetPack 5) cannot set a pull-up; the wiring has its own.
        bool external = !_controller.IsPinModeSupported(line, PinMode.InputPullUp);
        var button = new GpioButton(line, isPullUp: true, hasExternalResistor: external, gpio: _controller, shouldDispose: false);
        _buttons.Add(button);
        return new DebouncedButton(button, clock);
    });

    public IShiftRegister OpenShiftRegister(int data, int clock, int latch) => Claim([data, clock, latch], () =>
    {
        var register = new ShiftRegister(new ShiftRegisterPinMapping(data, clock, latch), 8, _controller, shouldDispose: false);
        _outputs.AddRange([data, clock, latch]);
        return new Register(this, register);
    });

    public void Dispose()
    {
        if (_disposed)
        {
            return;
        }

        _disposed = true;

        // Raspberry Pi kernels keep driving a released line at its last level.
        foreach (int line in _outputs)
        {
            IgnoringFailure(() => _controller.Write(line, PinValue.Low));
        }

        _buttons.ForEach(button => IgnoringFailure(button.Dispose));
        IgnoringFailure(_controller.Dispose);
    }

    /// <summary>The drivers report a failed line with any of these.</summary>
    internal static bool IsDriverFailure(Exception error) =>
        error is IOException or InvalidOperationException or ArgumentException or UnauthorizedAccessException or NotSupportedException
        || error.GetType().Name == "GpiodException";

    private static void IgnoringFailure(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (IsDriverFailure(error))
        {
            // One dead line must not leave the others high.
        }
    }

    private T Claim<T>(int[] lines, Func<T> open)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        foreach (int line in lines)
        {
            if (line < 0 || line >= _controller.PinCount)
            {
                throw new DeviceException($"GPIO chip {label} has lines 0 to {_controller.PinCount - 1}, not {line}. Correct the pin settings.");
            }

            if (_controller.IsPinOpen(line))
            {
                throw new DeviceException($"GPIO line {line} is given two uses. Correct the pin settings.");
            }
        }

        try
        {
            return open();
        }
        catch (Exception error) when (IsDriverFailure(error))
        {
            throw new DeviceException(
                $"GPIO line {string.Join(", ", lines)} of {label} cannot be claimed ({error.Message.TrimEnd('.')}). " +
                "Stop whatever holds it ('gpioinfo' names it) or choose another line.",
                error);
        }
    }

    private void ThrowIfClosed()
    {
        if (_disposed)
        {
            throw new DeviceException($"GPIO chip {label} is closed.");
        }
    }

    private sealed class Output(GpioChip chip, int line) : IDigitalOutput
    {
        public void Set(bool high)
        {
            chip.ThrowIfClosed();
            try
            {
                chip._controller.Write(line, high);
            }
            catch (Exception error) when (IsDriverFailure(error))
            {
                throw new DeviceException($"GPIO line {line} of {chip.Label} cannot be driven ({error.Message.TrimEnd('.')}).", error);
            }
        }
    }

    private sealed class Register(GpioChip chip, ShiftRegister register) : IShiftRegister
    {
        public void Load(byte bits)
        {
            chip.ThrowIfClosed();
            try
            {
                register.ShiftByte(bits);
            }
            catch (Exception error) when (IsDriverFailure(error))
            {
                throw new DeviceException($"The shift register on {chip.Label} cannot be driven ({error.Message.TrimEnd('.')}).", error);
            }
        }
    }
}
