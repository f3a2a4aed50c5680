using System.Device.Gpio;

namespace BciEdge.Devices.Tests.Gpio;

/// <summary>Thirty-two lines that, like a Raspberry Pi's, keep their level when released.</summary>
internal sealed class FakeGpioDriver : GpioDriver
{
    private readonly bool[] _levels = new bool[32];
    private readonly Dictionary<int, PinMode> _modes = [];
    private PinChangeEventHandler? _listener;

    public int? BusyLine { get; set; }

    public int? DeadLine { get; set; }

    public Action<int>? Rose { get; set; }

    public int[] HighLines => [.. Enumerable.Range(0, _levels.Length).Where(line => _levels[line])];

    protected override int PinCount => _levels.Length;

    public bool IsHigh(int line) => _levels[line];

    public void Pull(int line, bool high) =>
        _listener?.Invoke(this, new PinValueChangedEventArgs(high ? PinEventTypes.Rising : PinEventTypes.Falling, line));

    protected override void OpenPin(int pinNumber)
    {
        if (pinNumber == BusyLine)
        {
            throw new IOException("Device or resource busy");
        }
    }

    protected override void ClosePin(int pinNumber) => _modes.Remove(pinNumber);

    protected override void SetPinMode(int pinNumber, PinMode mode) => _modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber) => _modes[pinNumber] == PinMode.InputPullUp || _levels[pinNumber];

    protected override void Write(int pinNumber, PinValue value)
    {
        bool rises = value == PinValue.High && !_levels[pinNumber];
        _levels[pinNumber] = pinNumber == DeadLine ? throw new IOException("Input/output error") : value == PinValue.High;
        if (rises)
        {
            Rose?.Invoke(pinNumber);
        }
    }

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        _listener += callback;

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => _listener -= callback;
}
