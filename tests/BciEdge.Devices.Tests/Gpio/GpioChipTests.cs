using System.Device.Gpio;
using BciEdge.Devices.Gpio;
using BciEdge.Simulation;

namespace BciEdge.Devices.Tests.Gpio;

public sealed class GpioChipTests : IDisposable
{
    private readonly FakeGpioDriver _driver = new();
    private readonly VirtualClock _clock = new();
    private readonly GpioChip _chip;

    public GpioChipTests() => _chip = new GpioChip("test", _driver, _clock);

    public void Dispose()
    {
        _chip.Dispose();
        _driver.Dispose();
    }

    [Fact]
    public void Closing_lowers_every_output_even_past_a_dead_line()
    {
        IDigitalOutput[] outputs = [_chip.OpenOutput(3), _chip.OpenOutput(4), _chip.OpenOutput(5)];
        Assert.Empty(_driver.HighLines);
        Array.ForEach(outputs, output => output.Set(true));
        _driver.DeadLine = 3;

        _chip.Dispose();

        Assert.Equal([3], _driver.HighLines);
        Assert.Throws<DeviceException>(() => outputs[1].Set(true));
    }

    [Theory]
    [InlineData(7, "cannot be claimed")]
    [InlineData(9, "two uses")]
    [InlineData(32, "0 to 31")]
    [InlineData(-1, "0 to 31")]
    public void A_line_that_cannot_be_had_is_explained(int line, string cause)
    {
        _driver.BusyLine = 7;
        _chip.OpenOutput(9);
        Assert.Contains(cause, Assert.Throws<DeviceException>(() => _chip.OpenOutput(line)).Message);
    }

    [Fact]
    public void A_bouncing_button_is_one_press_and_a_spike_is_none()
    {
        IButton button = _chip.OpenButton(6);
        bool After(params (bool High, double Seconds)[] levels)
        {
            bool before = button.IsDown;
            foreach ((bool high, double seconds) in levels)
            {
                Assert.Equal(before, button.IsDown);
                _driver.Pull(6, high);
                _clock.Advance(seconds);
            }

            return button.IsDown;
        }

        Assert.False(After((false, 0.005), (true, 0.1)));
        Assert.True(After((false, 0.001), (true, 0.001), (false, 0.05)));
        Assert.False(After((true, 0.001), (false, 0.001), (true, 0.05)));
    }

    [Fact]
    public void The_header_is_found_by_label_whatever_its_number()
    {
        GpioChipInfo[] chips = [new(0, "gpiochip0", "gpio-brcmstb@107d508500", 32), new(4, "gpiochip4", Header.Pi5Label, 54)];
        Assert.Equal(4, GpioChips.Choose("auto", chips).Id);
        Assert.Equal(0, GpioChips.Choose("gpio-brcmstb@107d508500", chips).Id);
        Assert.Contains(Header.Pi5Label, Assert.Throws<DeviceException>(() => GpioChips.Choose("rp1", chips)).Message);
    }

    [Fact]
    public void An_unknown_chip_is_never_guessed() =>
        Assert.Throws<DeviceException>(() => GpioChips.Choose("auto", [new(0, "gpiochip0", "power-rails", 32)]));
}
