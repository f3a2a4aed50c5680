using System.Device.Gpio;
using BciEdge.Devices.Gpio;
using BciEdge.Simulation;

namespace BciEdge.Devices.Tests.Gpio;

public sealed class GpioChipTests : IDisposable
{
    private readonly FakeGpioDriver driver = new();
    private readonly VirtualClock clock = new();
    private readonly GpioChip chip;

    public GpioChipTests() => chip = new GpioChip("test", driver, clock);

    public void Dispose()
    {
        chip.Dispose();
        driver.Dispose();
    }

    [Fact]
    public void Closing_lowers_every_output_even_past_a_dead_line()
    {
        IDigitalOutput[] outputs = [chip.OpenOutput(3), chip.OpenOutput(4), chip.OpenOutput(5)];
        Assert.Empty(driver.HighLines);
        Array.ForEach(outputs, output => output.Set(true));
        driver.DeadLine = 3;

        chip.Dispose();

        Assert.Equal([3], driver.HighLines);
        Assert.Throws<DeviceException>(() => outputs[1].Set(true));
    }

    [Theory]
    [InlineData(7, "cannot be claimed")]
    [InlineData(9, "two uses")]
    [InlineData(32, "0 to 31")]
    [InlineData(-1, "0 to 31")]
    public void A_line_that_cannot_be_had_is_explained(int line, string cause)
    {
        driver.BusyLine = 7;
        chip.OpenOutput(9);
        Assert.Contains(cause, Assert.Throws<DeviceException>(() => chip.OpenOutput(line)).Message);
    }

    [Fact]
    public void A_bouncing_button_is_one_press_and_a_spike_is_none()
    {
        IButton button = chip.OpenButton(6);
        bool After(params (bool High, double Seconds)[] levels)
        {
            bool before = button.IsDown;
            foreach ((bool high, double seconds) in levels)
            {
                Assert.Equal(before, button.IsDown);
                driver.Pull(6, high);
                clock.Advance(seconds);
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
