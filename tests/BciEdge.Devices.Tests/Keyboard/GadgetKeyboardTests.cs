using System.Diagnostics;
using BciEdge.Devices.Keyboard;

namespace BciEdge.Devices.Tests.Keyboard;

public sealed class GadgetKeyboardTests
{
    [Fact]
    public void Keys_are_released_at_open_and_at_close()
    {
        using var folder = new TempFolder();
        string path = folder.Write("hidg0", "");
        using (var keyboard = new GadgetKeyboard(path))
        {
            Assert.True(keyboard.TrySet(Key.Space));
        }

        Assert.Equal("0000000000000000" + "00002C0000000000" + "0000000000000000", Convert.ToHexString(File.ReadAllBytes(path)));
    }

    [Fact]
    public async Task A_host_that_stops_listening_blocks_nothing_and_gets_the_release_when_it_returns()
    {
        using var folder = new TempFolder();
        string path = folder.File("hidg0");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await Process.Start("mkfifo", [path]).WaitForExitAsync(cancellation);
        using var host = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        using var keyboard = new GadgetKeyboard(path);
        int taken = 1;
        while (keyboard.TrySet(Key.Enter))
        {
            taken++;
        }

        Assert.False(keyboard.TrySet(Key.None));
        byte[] reports = new byte[8 * (taken + 1)];
        await host.ReadExactlyAsync(reports, cancellation).AsTask().WaitAsync(TimeSpan.FromSeconds(30), cancellation);

        Assert.Equal("0000280000000000" + "0000000000000000", Convert.ToHexString(reports[^16..]));
    }

    [Fact]
    public void A_missing_gadget_comes_with_its_fix()
    {
        using var folder = new TempFolder();
        Assert.Contains("bciedge-gadget", Assert.Throws<DeviceException>(() => new GadgetKeyboard(folder.File("hidg0"))).Message);
    }
}
