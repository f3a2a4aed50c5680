namespace BciEdge.Devices.Gpio;

/// <summary>One GPIO chip. It owns the lines opened on it: disposing it lowers every output and releases them all.</summary>
public interface IGpioChip : IDisposable
{
    string Label { get; }

    /// <summary>The line starts low.</summary>
    IDigitalOutput OpenOutput(int line);

    /// <summary>A normally open button between the line and ground.</summary>
    IButton OpenButton(int line);

    IShiftRegister OpenShiftRegister(int data, int clock, int latch);
}
