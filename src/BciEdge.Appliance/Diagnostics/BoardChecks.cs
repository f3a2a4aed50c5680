using System.Globalization;

namespace BciEdge.Appliance.Diagnostics;

/// <summary>What the kernel says about the board, read from the sysfs mounted at <paramref name="sys"/>.</summary>
internal sealed class BoardChecks(string sys)
{
    // A Pi slows its cores from 80 degrees, which makes edges and sound late.
    private const double WarmCelsius = 70;
    private const double HotCelsius = 80;

    // Bits of the firmware's get_throttled.
    private const int UnderVoltageNow = 1;
    private const int UnderVoltageSinceBoot = 1 << 16;

    private const string PowerFix = "Charge the battery, or use a stronger supply and a shorter cable.";

    public Finding Temperature()
    {
        const string Check = "temperature";
        const string Fix = "Fit a heat sink or fan, and keep the box out of the bedding.";
        double? celsius = Folders("class/thermal", "thermal_zone*")
            .Select(zone => int.TryParse(Read(zone, "temp"), out int thousandths) ? thousandths / 1000.0 : (double?)null).Max();
        return celsius switch
        {
            null => Finding.Skipped(Check, "This machine has no sensor."),
            >= HotCelsius => Finding.Failed(Check, $"{celsius:0} °C, hot enough to slow the processor.", Fix),
            >= WarmCelsius => Finding.Warning(Check, $"{celsius:0} °C.", Fix),
            _ => Finding.Ok(Check, $"{celsius:0} °C."),
        };
    }

    public Finding Power()
    {
        const string Check = "power";
        string? alarm = Folders("class/hwmon", "hwmon*")
            .Where(monitor => Read(monitor, "name") == "rpi_volt").Select(monitor => Read(monitor, "in0_lcrit_alarm")).FirstOrDefault();
        string? throttled = Read(sys, "devices/platform/soc/soc:firmware/get_throttled");
        int flags = int.TryParse(throttled, NumberStyles.HexNumber, null, out int parsed) ? parsed : 0;
        return (alarm ?? throttled) is null ? Finding.Skipped(Check, "This machine does not report under-voltage.")
            : alarm == "1" || (flags & UnderVoltageNow) != 0 ? Finding.Failed(Check, "The supply voltage is too low.", PowerFix)
            : (flags & UnderVoltageSinceBoot) != 0 ? Finding.Warning(Check, "The supply voltage has been too low since boot.", PowerFix)
            : Finding.Ok(Check, "No under-voltage.");
    }

    /// <summary>Null on kernels that have no such switch, which are all but the Raspberry Pi's.</summary>
    public Finding? ReleasedLines()
    {
        const string Check = "released lines";
        string?[] persists = [.. Folders("module", "pinctrl_*").Select(module => Read(module, "parameters/persist_gpio_outputs"))];
        return persists.Contains("Y")
            ? Finding.Warning(Check, "A line keeps its level after a crash.", "Add dtparam=strict_gpiod to config.txt and reboot.")
            : persists.Contains("N") ? Finding.Ok(Check, "A line becomes an input after a crash.") : null;
    }

    private static string? Read(string folder, string name)
    {
        try
        {
            return File.ReadAllText(Path.Combine(folder, name)).Trim();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string[] Folders(string parent, string pattern) =>
        Directory.Exists(Path.Combine(sys, parent)) ? Directory.GetDirectories(Path.Combine(sys, parent), pattern) : [];
}
