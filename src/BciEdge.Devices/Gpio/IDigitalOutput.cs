namespace BciEdge.Devices.Gpio;

public interface IDigitalOutput
{
    /// <summary>Throws <see cref="DeviceException"/> if the line cannot be driven.</summary>
    void Set(bool high);
}
