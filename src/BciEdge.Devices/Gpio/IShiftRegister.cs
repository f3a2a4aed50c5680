namespace BciEdge.Devices.Gpio;

public interface IShiftRegister
{
    /// <summary>Shifts out eight bits, the highest first, and latches them. Throws <see cref="DeviceException"/> on failure.</summary>
    void Load(byte bits);
}
