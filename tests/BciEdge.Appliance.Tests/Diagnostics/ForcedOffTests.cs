using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Diagnostics;
using BciEdge.Core;
using BciEdge.Devices;
using BciEdge.Devices.Gpio;

namespace BciEdge.Appliance.Tests.Diagnostics;

public sealed class ForcedOffTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Chip _chip = new();

    public void Dispose()
    {
        _chip.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Every_output_is_lowered_past_a_busy_line_and_the_key_is_released()
    {
        string keyboard = _folder.Write("hidg0", "");
        _chip.Busy = 17;

        IReadOnlyList<string> failures = Apply("[gpio]\nchip = 'auto'\n[tactile]\nwiring = 'gpio'\n[output.keyboard]\ndevice = 'hidg0'");

        Assert.Equal(["busy"], failures);
        Assert.Equal([4, 5, 12, 13, 16, 18, 19, 20, 21, 22, 23, 24, 25, 27], _chip.Lowered.Order());
        Assert.Equal(new byte[16], File.ReadAllBytes(keyboard));
    }

    [Fact]
    public void A_mistake_elsewhere_in_the_settings_does_not_leave_outputs_on()
    {
        Assert.Empty(Apply("[audio]\nvolum = \n[ gpio ] # pins\nchip = 'auto'\na = 9\n[tactile]\nwiring = 'shift-register'\ninverted = true\n[oops"));
        Assert.Contains(9, _chip.Lowered);
        Assert.DoesNotContain(17, _chip.Lowered);
        Assert.Equal([0xFF], _chip.Loaded);
    }

    [Fact]
    public void Lines_are_never_guessed()
    {
        Assert.Throws<InputException>(() => Apply("[gpio]\nchip = 'auto'\na = nine"));
        Assert.Empty(_chip.Lowered);
    }

    [Fact]
    public void The_shipped_settings_load_and_drive_nothing()
    {
        Settings shipped = SettingsFile.Load(Path.Combine(Repository.Root, "deploy", "bciedge.toml"));
        Assert.False(shipped.Gpio.IsUsed);
        Assert.Contains(
            $"SYMLINK+=\"{Path.GetFileName(shipped.Amplifier.Port)}\"",
            File.ReadAllText(Path.Combine(Repository.Root, "deploy", "70-bciedge.rules")));
    }

    private IReadOnlyList<string> Apply(string toml) => ForcedOff.Apply(ForcedOff.ReadSettings(_folder.Write("box.toml", toml), _ => { }), _ => _chip);

    private sealed class Chip : IGpioChip, IDigitalOutput, IShiftRegister
    {
        public string Label => Header.Pi4Label;

        public int? Busy { get; set; }

        public List<int> Lowered { get; } = [];

        public List<int> Loaded { get; } = [];

        public IDigitalOutput OpenOutput(int line)
        {
            Lowered.Add(line == Busy ? throw new DeviceException("busy") : line);
            return this;
        }

        public IButton OpenButton(int line) => throw new NotSupportedException();

        public IShiftRegister OpenShiftRegister(int data, int clock, int latch) => this;

        public void Set(bool high) => Assert.False(high);

        public void Load(byte bits) => Loaded.Add(bits);

        public void Dispose()
        {
        }
    }
}
