namespace BciEdge.Devices.Gpio;

/// <summary>Which line of a board's GPIO chip reaches which pin of its 40-pin header.</summary>
public sealed class Header
{
    public const string Pi4Label = "pinctrl-bcm2711";
    public const string Pi5Label = "pinctrl-rp1";
    public const string JetsonOrinLabel = "tegra234-gpio";

    private readonly (int Pin, int Line)[] _pins;

    private Header((int Pin, int Line)[] pins) => _pins = pins;

    public static bool IsKnown(string chipLabel) => chipLabel is Pi4Label or Pi5Label or JetsonOrinLabel;

    /// <summary>Any chip but the Jetson's is numbered as a Raspberry Pi's, by BCM number.</summary>
    public static Header Of(string chipLabel) => new(chipLabel == JetsonOrinLabel ? JetsonOrin() : RaspberryPi());

    public int LineAt(int pin) => _pins.Single(entry => entry.Pin == pin).Line;

    public int? PinOf(int line) => Array.FindIndex(_pins, entry => entry.Line == line) is >= 0 and int index ? _pins[index].Pin : null;

    private static (int, int)[] RaspberryPi() =>
    [
        (3, 2), (5, 3), (7, 4), (8, 14), (10, 15), (11, 17), (12, 18), (13, 27), (15, 22), (16, 23), (18, 24), (19, 10), (21, 9), (22, 25),
        (23, 11), (24, 8), (26, 7), (27, 0), (28, 1), (29, 5), (31, 6), (32, 12), (33, 13), (35, 19), (36, 16), (37, 26), (38, 20), (40, 21),
    ];

    // Orin NX and Orin Nano, from NVIDIA's jetson-gpio (gpio_pin_data.py). The AGX Orin shares the label but not the table.
    private static (int, int)[] JetsonOrin() =>
    [
        (7, 144), (11, 112), (12, 50), (13, 122), (15, 85), (16, 126), (18, 125), (19, 135), (21, 134), (22, 123), (23, 133),
        (24, 136), (26, 137), (29, 105), (31, 106), (32, 41), (33, 43), (35, 53), (36, 113), (37, 124), (38, 52), (40, 51),
    ];
}
