using System.Diagnostics;
using System.Text;
using BciEdge.Core;
using BciEdge.Devices.Serial;

namespace BciEdge.Devices.Tests.Serial;

public sealed class TtyLinkTests
{
    [Fact]
    public void Every_byte_value_crosses_unchanged_in_both_directions_and_none_is_echoed()
    {
        using var far = new Pty();
        Stty(far.Port, "sane");
        using var link = new TtyLink(far.Port, 115200);
        byte[] bytes = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];

        Assert.True(link.TryOpen() && far.TryWrite(bytes));
        Assert.Equal(bytes, Drain(link, bytes.Length));
        Assert.True(link.TryWrite([.. bytes.Reverse()]));
        Assert.Equal(bytes.Reverse(), Drain(far, bytes.Length));
    }

    [Theory]
    [InlineData(9600)]
    [InlineData(57600)]
    [InlineData(115200)]
    [InlineData(921600)]
    public void The_port_is_set_as_stty_reads_it(int baud)
    {
        using var far = new Pty();
        using var link = new TtyLink(far.Port, baud);
        link.TryOpen();

        string[] settings = Stty(far.Port, "-a").Split(' ', '\n');
        Assert.All($"{baud} cs8 -parenb -cstopb -crtscts -ixon -echo clocal".Split(' '), wanted => Assert.Contains(wanted, settings));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_unplugged_port_closes_itself_and_is_found_again_by_its_stable_path(bool isWriting)
    {
        using var folder = new TempFolder();
        using var far = new Pty(folder.File("port"));
        using var link = new TtyLink(far.Port, 115200);
        link.TryOpen();
        far.Close();

        Assert.True(SpinWait.SpinUntil(() => !(isWriting ? link.TryWrite("x"u8) : link.Read(new byte[8], 0.1) > 0) && !link.IsOpen, 10_000));
        Assert.Contains("unplugged", link.Problem);
        Assert.False(link.TryOpen());
        Assert.True(far.TryOpen() && link.TryOpen() && link.TryWrite("back"u8));
        Assert.Equal("back"u8.ToArray(), Drain(far, 4));
    }

    [Fact]
    public void A_peer_that_never_reads_blocks_nothing_and_is_not_sent_what_was_queued_for_it()
    {
        using var far = new Pty();
        using var link = new TtyLink(far.Port, 1_000_000);
        link.TryOpen();
        byte[] filler = Encoding.ASCII.GetBytes(new string('.', 100));
        int accepted = Enumerable.Range(0, 100_000).TakeWhile(_ => link.TryWrite(filler)).Count();
        Assert.InRange(accepted, 1, 99_999);

        // The first 4 kB are in the peer's own receive buffer, beyond any sender's reach.
        Assert.InRange(Drain(far, 0).Length, 0, 4096);
    }

    [Fact]
    public void A_line_that_waits_behind_a_full_peer_is_withdrawn_and_never_delivered()
    {
        using var far = new Pty();
        using var link = new TtyLink(far.Port, 1_000_000);
        link.TryOpen();

        // The kernel may cut a longer write short after 2048 bytes, which would leave the peer with room.
        Assert.All(new byte[5000].Chunk(1000), part => Assert.True(link.TryWrite(part)));
        Assert.True(link.TryWrite("CHOICE"u8));
        Thread.Sleep(TimeSpan.FromSeconds(TtyLink.PatienceSeconds + 0.1));
        link.Read(new byte[8], 0);

        Assert.DoesNotContain((byte)'C', Drain(far, 0));
        Assert.True(link.TryWrite("ALIVE"u8));
        Assert.Equal("ALIVE"u8.ToArray(), Drain(far, 5));
    }

    [Fact]
    public void Nothing_piles_up_in_a_pseudo_terminal_that_nobody_has_open()
    {
        using var far = new Pty();

        Assert.True(SpinWait.SpinUntil(() => !far.TryWrite("old"u8), 10_000));
    }

    [Fact]
    public void A_second_user_of_a_port_is_refused()
    {
        using var far = new Pty();
        using TtyLink first = new(far.Port, 115200), second = new(far.Port, 115200);

        Assert.Equal((true, false), (first.TryOpen(), second.TryOpen()));
        Assert.Contains("in use", second.Problem);
    }

    [Fact]
    public void An_ordinary_file_is_neither_used_as_a_port_nor_replaced_by_a_link()
    {
        using var folder = new TempFolder();
        string path = folder.Write("notes", "keep");
        using var link = new TtyLink(path, 115200);

        Assert.False(link.TryOpen() || link.TryWrite("x"u8));
        Assert.Contains("not a serial port", link.Problem);
        Assert.Throws<InputException>(() => new Pty(path));
        Assert.Equal("keep", File.ReadAllText(path));
    }

    [Fact]
    public void An_FTDI_adapters_latency_timer_is_shortened_at_each_plug_in_and_read_back()
    {
        using var folder = new TempFolder();
        using var far = new Pty(folder.File("by-id"));
        using var link = new TtyLink(far.Port, 115200) { AdaptersFolder = folder.Path };
        link.TryOpen();
        Assert.Null(link.LatencyTimerMilliseconds);

        for (int plugging = 0; plugging < 2; plugging++)
        {
            link.Close();
            far.Close();
            far.TryOpen();
            string adapter = Directory.CreateDirectory(folder.File(Path.GetFileName(far.SlavePath))).FullName;
            File.WriteAllText(Path.Combine(adapter, "latency_timer"), "16\n");
            link.TryOpen();
            Assert.Equal(1, link.LatencyTimerMilliseconds);
        }
    }

    private static byte[] Drain(IByteLink link, int atLeast)
    {
        List<byte> bytes = [];
        byte[] buffer = new byte[4096];
        var watch = Stopwatch.StartNew();
        for (int count = 1; count > 0 || (bytes.Count < atLeast && watch.Elapsed.TotalSeconds < 30);)
        {
            count = link.Read(buffer, 0.05);
            bytes.AddRange(buffer[..count]);
        }

        return [.. bytes];
    }

    private static string Stty(string port, string argument)
    {
        using Process stty = Process.Start(new ProcessStartInfo("stty", ["-F", port, argument]) { RedirectStandardOutput = true })!;
        return stty.StandardOutput.ReadToEnd();
    }
}
