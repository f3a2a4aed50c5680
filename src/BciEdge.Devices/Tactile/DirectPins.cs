using BciEdge.Devices.Gpio;

namespace BciEdge.Devices.Tactile;

/// <summary>One GPIO line per pin.</summary>
internal sealed class DirectPins(IDigitalOutput[] lines) : ITactilePins
{
    public void Write(byte levels, byte changed)
    {
        DeviceException? failure = null;
        for (int pin = 0; pin < lines.Length; pin++)
        {
            try
            {
                if ((changed >> pin & 1) != 0)
                {
                    lines[pin].Set((levels >> pin & 1) != 0);
                }
            }
            catch (DeviceException error)
            {
                // The pins after a dead line must still come down.
                failure ??= error;
            }
        }

        if (failure is not null)
        {
            throw failure;
        }
    }

    public void Reset() => Write(0, byte.MaxValue);

    public void Dispose()
    {
        // The chip owns the lines.
    }
}
