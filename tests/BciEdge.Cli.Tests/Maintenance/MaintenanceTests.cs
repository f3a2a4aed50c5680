using System.CommandLine;
using System.Text;
using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Diagnostics;
using BciEdge.Cli.Maintenance;
using BciEdge.Core;
using BciEdge.Devices.Serial;

namespace BciEdge.Cli.Tests.Maintenance;

public sealed class MaintenanceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_wheelchair_preset_refuses_the_output_test()
    {
        string config = _folder.Write("chair.toml", "[output]\npreset = 'wheelchair'\n[storage]\ndirectory = 'data'");
        Assert.Contains("wheelchair", Assert.Throws<InputException>(() => Doctor("--config", config, "--test-outputs")).Message);
    }

    [Fact]
    public void A_bundle_overwrites_nothing()
    {
        string config = _folder.Write("box.toml", "[storage]\ndirectory = 'data'");
        Assert.Contains("exists", Assert.Throws<InputException>(() => Doctor("--config", config, "--bundle", config)).Message);
    }

    [Fact]
    public void The_output_test_sends_a_and_b_but_calls_nobody_unasked()
    {
        using var device = new Pty(null);
        device.TryOpen();
        var heard = new StringBuilder();
        byte[] buffer = new byte[4096];
        Settings settings = SettingsFile.Parse($"[output.serial]\nport = '{device.SlavePath}'\nmode = 'byte'", "test.toml");
        using var done = new CancellationTokenSource();
        var listener = new Thread(() =>
        {
            while (!done.IsCancellationRequested)
            {
                heard.Append(Encoding.ASCII.GetString(buffer, 0, device.Read(buffer, 0.01)));
            }
        });
        listener.Start();

        Finding[] findings = [.. OutputTest.Run(settings, [])];
        done.Cancel();
        listener.Join();

        Assert.Equal(["a", "b"], findings.Where(finding => finding.Verdict == Verdict.Ok).Select(finding => finding.Check));
        Assert.Equal("AB", heard.ToString());
    }

    [Fact]
    public void The_manual_keeps_text_as_text_and_leaves_hidden_commands_out()
    {
        var shown = new Command("measure", ".so 5 µV\\s") { new Option<int>("--wait") { DefaultValueFactory = _ => 9 } };
        string page = ManualPage.Render(new RootCommand { shown, new Command("inner") { Hidden = true } });

        Assert.Contains("\n\\&.so 5 \\[u00B5]V\\es\n", page);
        Assert.Contains("\\-\\-wait", page);
        Assert.Contains("Default: 9.", page);
        Assert.DoesNotContain("inner", page);
    }

    private static int Doctor(params string[] arguments) =>
        DoctorCommand.Create().Parse(arguments).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
