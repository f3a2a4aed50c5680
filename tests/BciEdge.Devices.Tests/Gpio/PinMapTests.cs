using System.Text.RegularExpressions;
using BciEdge.Devices.Gpio;
using BciEdge.Devices.Tactile;

namespace BciEdge.Devices.Tests.Gpio;

public sealed class PinMapTests
{
    [Theory]
    [InlineData(Header.Pi4Label)]
    [InlineData(Header.Pi5Label)]
    [InlineData(Header.JetsonOrinLabel)]
    public void The_documented_pins_are_the_defaults(string label)
    {
        string[][] rows = [.. Hardware("pins.md").Split('\n').Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))];
        int column = Array.IndexOf(rows[1], label);

        Assert.Equal(
            Defaults(label).Select(use => $"{use.Job}, pin {Header.Of(label).PinOf(use.Line)}, line {use.Line}").Order(),
            rows.Skip(2).Select(row => $"{row[1]}, pin {row[2]}, line {row[column]}").Order());
        Assert.All(Enum.GetValues<TactileWiring>(), wiring => Assert.Empty(PinMap.DefaultFor(label, wiring).Clashes(wiring)));
    }

    [Fact]
    public void The_schematics_name_the_default_pins()
    {
        PinMap map = PinMap.DefaultFor(Header.Pi4Label);
        static int? Pin(int? line) => Header.Of(Header.Pi4Label).PinOf(line!.Value);
        string drawn = Hardware("enable.svg") + Hardware("contacts.svg") + Hardware("call-fault.svg");

        Assert.Equal(
            [
                $"HEARTBEAT, pin {Pin(map.Heartbeat)}", $"BUTTON, pin {Pin(map.Button)}", $"STATUS, pin {Pin(map.Status)}",
                $"A, pin {Pin(map.A)}", $"B, pin {Pin(map.B)}", $"CALL, pin {Pin(map.Call)}", $"FAULT, pin {Pin(map.Fault)}",
            ],
            Regex.Matches(drawn, @"[A-Z]+, pin \d+").Select(match => match.Value));
        Assert.Contains($"header pins {string.Join(", ", map.Tactile.Select(line => Pin(line)))}<", Hardware("tactile.svg"));
        Assert.Contains($"SER pin {Pin(map.ShiftData)}, SRCLK pin {Pin(map.ShiftClock)}, RCLK pin {Pin(map.ShiftLatch)}", Hardware("tactile.svg"));
    }

    [Fact]
    public void On_a_pi_nothing_that_acts_is_pulled_up_at_boot_and_the_buses_stay_free()
    {
        Assert.All(Defaults(Header.Pi4Label), use =>
        {
            Assert.True(use.Line >= 9 || use.Job is "heartbeat" or "status light" or "button", use.Job);
            Assert.DoesNotContain(use.Line, new[] { 0, 1, 2, 3, 7, 8, 9, 10, 11, 14, 15, 26 });
        });
    }

    [Fact]
    public void A_clash_names_both_jobs_and_counts_only_for_the_wiring_in_use()
    {
        PinMap map = PinMap.DefaultFor("gpio-sim") with { A = 25 };
        Assert.Equal(["GPIO line 25 is given to contact A and to tactile pin 4."], map.Clashes(TactileWiring.Gpio));
        Assert.Empty(map.Clashes(TactileWiring.ShiftRegister));
    }

    private static IEnumerable<(string Job, int Line)> Defaults(string label) =>
        Enum.GetValues<TactileWiring>().SelectMany(wiring => PinMap.DefaultFor(label, wiring).Uses(wiring)).Distinct();

    private static string Hardware(string name) => File.ReadAllText(Path.Combine(Repository.Root, "hardware", name));
}
