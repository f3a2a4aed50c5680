namespace BciEdge.Appliance.Diagnostics;

/// <summary>What to try when a part of the box fails, under the names that the service gives its parts.</summary>
internal static class Fixes
{
    public static string For(string part) => part switch
    {
        "amplifier" => "Check its battery, power switch and dongle, then amplifier.kind and amplifier.port ('ls /dev/serial/by-id').",
        "audio" => "Check the adapter's cable, stop any sound server, and name a hardware (hw:) device in audio.device.",
        "stimulator" => "Check its power and cable, and the [tactile] settings.",
        "electrodes" => "Run 'bciedge check' and refit those that it names.",
        "serial" => "Check the cable and output.serial.port, and that no console or other program uses the port.",
        "outputs" => "Check the [gpio] and [output] settings, then run 'systemctl restart bciedge'.",
        "profile" => "Import a saved profile, or calibrate again.",
        "recording" or "storage" => "Free some space, and check that the storage folder belongs to the service's user.",
        _ => "See 'journalctl -u bciedge'.",
    };
}
