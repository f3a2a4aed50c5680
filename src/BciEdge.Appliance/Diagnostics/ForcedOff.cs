using BciEdge.Appliance.Configuration;
using BciEdge.Core;
using BciEdge.Devices;
using BciEdge.Devices.Gpio;
using BciEdge.Devices.Keyboard;
using BciEdge.Devices.Tactile;
using BciEdge.Formats.Text;

namespace BciEdge.Appliance.Diagnostics;

/// <summary>Undoes what a dead service left on: a Pi keeps its lines, a shift register its bits, and a USB host its key.</summary>
public static class ForcedOff
{
    private const int LargestBytes = 256 * 1024;

    /// <summary>A mistake elsewhere in the file leaves the tables on wiring usable. Lines are never guessed.</summary>
    public static Settings ReadSettings(string path, Action<string> warn)
    {
        string text = TextFile.ReadAllText(path, LargestBytes);
        try
        {
            return SettingsFile.Parse(text, path);
        }
        catch (InputException error)
        {
            string[][] attempts = [["[gpio]", "[tactile]", "[output.keyboard]"], ["[gpio]", "[output.keyboard]"], ["[gpio]"]];
            Settings salvaged = attempts.Select(tables => Salvage(text, path, tables)).FirstOrDefault(settings => settings is not null)
                ?? throw new InputException(error.Message, error);
            warn($"{error.Message} Going on with what it says of the wiring.");
            return salvaged;
        }
    }

    /// <summary>Tries every output whatever becomes of the others, and returns what failed.</summary>
    public static IReadOnlyList<string> Apply(Settings settings, Func<string, IGpioChip> openChip)
    {
        var failures = new List<string>();
        void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (Exception error) when (error is DeviceException or InputException)
            {
                failures.Add(error.Message);
            }
        }

        IGpioChip? chip = null;
        Attempt(() => chip = settings.Gpio.IsUsed ? openChip(settings.Gpio.Chip) : null);
        using (chip)
        {
            TactileWiring wiring = settings.Tactile.Wiring;
            PinMap map = chip is null ? new() : settings.Gpio.PinsOn(chip.Label, wiring);

            // Claiming a line drives it low. The button's is left alone, since a press would short it.
            foreach (int line in map.Uses(wiring == TactileWiring.Gpio ? wiring : TactileWiring.None).Select(use => use.Line).Distinct())
            {
                Attempt(() => _ = line == map.Button ? null : chip!.OpenOutput(line));
            }

            if (wiring == TactileWiring.Pca9685 || (wiring == TactileWiring.ShiftRegister && chip is not null))
            {
                Attempt(() => TouchOutputs.Lower(settings.Tactile, chip, map));
            }
        }

        if (settings.Output.KeyboardDevice is { } keyboard)
        {
            Attempt(() => new GadgetKeyboard(keyboard).Dispose());
        }

        return failures;
    }

    private static Settings? Salvage(string text, string path, string[] tables)
    {
        bool keep = false;
        string[] kept = [.. text.Split('\n').Where(line => keep = line.TrimStart().StartsWith('[')
            ? tables.Contains(line.Split('#')[0].Replace(" ", "").Trim())
            : keep)];
        try
        {
            return kept is [] ? null : SettingsFile.Parse(string.Join('\n', kept), path);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
