using System.Device.I2c;
using Iot.Device.Pwm;

namespace BciEdge.Devices.Tactile;

/// <summary>
/// Channels 0 to 7 of a PCA9685, each switched fully on or off. Its own PWM cannot make the vibration:
/// all channels share one rate, of 24 Hz or more, from an oscillator that the host cannot follow.
/// </summary>
internal sealed class Pca9685Pins(Func<I2cDevice> connect) : ITactilePins
{
    // The chip may hold a change until its cycle ends, so the cycle is as short as it can be.
    private const double CycleHz = 1500;

    private I2cDevice? _device;
    private Pca9685? _chip;

    public void Write(byte levels, byte changed)
    {
        try
        {
            for (int pin = 0; pin < TactileOptions.PinCount; pin++)
            {
                if ((changed >> pin & 1) != 0)
                {
                    (_chip ?? throw new IOException("it is not set up")).SetDutyCycle(pin, levels >> pin & 1);
                }
            }
        }
        catch (IOException error)
        {
            throw Failure(error);
        }
    }

    /// <summary>Sets the chip up afresh, since one that lost power comes back asleep.</summary>
    public void Reset()
    {
        try
        {
            _chip = null;
            _device ??= connect();
            _chip = new Pca9685(_device, CycleHz, dutyCycleAllChannels: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(error);
        }
    }

    public void Dispose() => _device?.Dispose();

    private static DeviceException Failure(Exception error) => new(
        $"The PCA9685 does not answer ({error.Message.TrimEnd('.')}). Check that I2C is enabled, and its bus, address, power and cable.", error);
}
