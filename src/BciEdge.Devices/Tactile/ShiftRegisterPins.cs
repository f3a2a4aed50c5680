using BciEdge.Devices.Gpio;

namespace BciEdge.Devices.Tactile;

/// <summary>A 74HC595 or a braille cell, loaded over three lines.</summary>
internal sealed class ShiftRegisterPins(IShiftRegister register, int[] order, bool inverted) : ITactilePins
{
    public void Write(byte levels, byte changed)
    {
        int bits = 0;
        foreach (int pin in order)
        {
            bits = bits << 1 | (levels >> (pin - 1) & 1);
        }

        register.Load((byte)(inverted ? ~bits : bits));
    }

    public void Reset() => Write(0, byte.MaxValue);

    public void Dispose()
    {
        // The chip owns the lines.
    }
}
