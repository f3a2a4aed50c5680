namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class CytonHandshakeTests
{
    [Theory]
    [InlineData("Success: default$$$")]
    [InlineData("Board mode set to default$$$")]
    [InlineData("Failure: invalid board mode$$$")]
    [InlineData("")]
    public void Any_answer_or_none_to_the_optional_commands_leads_to_streaming(string reply)
    {
        var port = new ScriptedPort("cyton") { Replies = { ["/0"] = reply } };
        port.Start().Stream(0, 10);

        Assert.Equal(["s", "v", "c", "/0", ">", "b"], port.Commands);
        Assert.Equal((true, false), (port.Driver.Status.IsStreaming, port.Driver.Status.IsEmulated));
    }

    [Fact]
    public void Firmware_1_gets_only_commands_that_it_knows_and_a_pause_between_bytes()
    {
        var port = new ScriptedPort("cyton", gain: 8) { Replies = { ["v"] = "OpenBCI V3 16 channel\nADS1299 Device ID: 0x3E\n$$$" } };
        port.Wait(4.5);

        Assert.Equal("svc" + string.Concat(Enumerable.Range(1, 8).Select(channel => $"x{channel}040110X")) + "b", string.Concat(port.Commands));
        Assert.All(port.Sent.Skip(2).Zip(port.Sent.Skip(3)), pair => Assert.True(pair.Second.Seconds - pair.First.Seconds > 0.01));
    }

    [Fact]
    public void A_refused_gain_never_leads_to_streaming_at_the_wrong_scale()
    {
        var port = new ScriptedPort("cyton", gain: 4) { Replies = { ["x3020110X"] = "Failure: too few chars$$$" } };
        port.Wait(10);

        Assert.DoesNotContain("b", port.Commands);
        Assert.Contains("x3020110X", port.Driver.Status.Problem);
    }

    [Theory]
    [InlineData("daisy attached16$$$", true)]
    [InlineData("16$$$", true)]
    [InlineData("no daisy to attach!8$$$", false)]
    public void A_Daisy_that_the_banner_does_not_list_is_asked_for(string reply, bool starts)
    {
        var port = new ScriptedPort("cyton-daisy") { Replies = { ["v"] = ScriptedPort.Banner, ["C"] = reply } };
        port.Start();

        Assert.Equal(starts, port.Commands.Contains("b"));
        Assert.Equal(!starts, port.Driver.Status.Problem!.Contains("no Daisy"));
    }

    [Fact]
    public void A_board_still_streaming_from_an_earlier_run_gives_none_of_its_old_packets()
    {
        var port = new ScriptedPort("cyton");
        port.Stream(77, 20).Start().Stream(0, 5);

        Assert.Equal([0, 1, 2, 3, 4], port.Sink.Counts.Select(counts => counts[0]));
    }

    [Fact]
    public void The_board_is_stopped_when_the_driver_is_disposed()
    {
        ScriptedPort port = new ScriptedPort("cyton").Start();
        port.Driver.Dispose();

        Assert.Equal("s", port.Commands.Last());
        Assert.False(port.IsOpen);
    }
}
