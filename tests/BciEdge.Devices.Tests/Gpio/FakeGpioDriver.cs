using System.Device.Gpio;

namespace BciEdge.Devices.Tests.Gpio;

/// <summary>Thirty-two lines that, like a Raspberry Pi's, keep their level when released.</summary>
internal sealed class FakeGpioDriver : GpioDriver
{
    private readonly bool[] levels = new bool[32];
    private readonly Dictionary<int, PinMode> modes = [];
    private PinChangeEventHandler? listener;

    public int? BusyLine { get; set; }

    public int? DeadLine { get; set; }

    public Action<int>? Rose { get; set; }

    public int[] HighLines => [.. Enumerable.Range(0, levels.Length).Where(line => levels[line])];

    protected override int PinCount => levels.Length;

    public bool IsHigh(int line) => levels[line];

    public void Pull(int line, bool high) =>
        listener?.Invoke(this, new PinValueChangedEventArgs(high ? PinEventTypes.Rising : PinEventTypes.Falling, line));

    protected override void OpenPin(int pinNumber)
    {
        if (pinNumber == BusyLine)
        {
            throw new IOException("Device or resource busy");
        }
    }

    protected override void ClosePin(int pinNumber) => modes.Remove(pinNumber);

    protected override void SetPinMode(int pinNumber, PinMode mode) => modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber) => modes[pinNumber] == PinMode.InputPullUp || levels[pinNumber];

    protected override void Write(int pinNumber, PinValue value)
    {
        bool rises = value == PinValue.High && !levels[pinNumber];
        levels[pinNumber] = pinNumber == DeadLine ? throw new IOException("Input/output error") : value == PinValue.High;
        if (rises)
        {
            Rose?.Invoke(pinNumber);
        }
    }

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        listener += callback;

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => listener -= callback;
}
