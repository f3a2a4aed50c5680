namespace BciEdge.Devices.Gpio;

public interface IButton
{
    /// <summary>The debounced level. Safe to read from any thread.</summary>
    bool IsDown { get; }
}
