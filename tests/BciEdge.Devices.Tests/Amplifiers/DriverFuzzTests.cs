using System.Text;
using BciEdge.Devices.Amplifiers;
using BciEdge.Devices.Amplifiers.Cyton;
using static BciEdge.Devices.Tests.Amplifiers.ScriptedPort;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class DriverFuzzTests
{
    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void After_any_bytes_a_driver_is_back_in_step_within_a_few_packets(string kind)
    {
        double rateHz = kind == "cyton-daisy" ? 250 : AmplifierKinds.Get(kind).SampleRateHz;
        IEnumerable<byte[]> Packets(int first, int count) => Enumerable.Range(first, count).Select(number => Packet(kind, number));
        Fuzz.Run([[.. Packets(20, 60).SelectMany(packet => packet)]], bytes =>
        {
            ScriptedPort port = new ScriptedPort(kind).Start().Stream(Packets(0, 20), rateHz);
            byte[][] pieces = [.. bytes.Chunk(1 + (bytes.Sum(value => value) % 300))];
            port.Stream(pieces, Math.Max(1, pieces.Length) * rateHz / 60).Stream(Packets(80, 40), rateHz);

            int packetsPerSample = kind == "cyton-daisy" ? 2 : 1;
            int newest = 24 / packetsPerSample;
            Assert.Equal(
                Enumerable.Range(1, newest).Select(sample => 95 + (sample * packetsPerSample)),
                port.Sink.Counts.TakeLast(newest).Select(counts => counts[0]));
            Assert.Equal(newest - 1, port.Sink.Indices[^1] - port.Sink.Indices[^newest]);
            Assert.InRange(port.Driver.Status.LostSamples, 0, 2000);
        }, quickRounds: 100);
    }

    [Theory]
    [InlineData("cyton")]
    [InlineData("cyton-daisy")]
    public void Any_reply_in_a_handshake_ends_in_streaming_or_in_a_stated_problem(string kind) =>
        Fuzz.Run([Encoding.ASCII.GetBytes(Banner), Encoding.ASCII.GetBytes(DaisyBanner), [.. "Failure: too few chars$$$"u8]], bytes =>
        {
            string reply = Encoding.Latin1.GetString(bytes);
            var port = new ScriptedPort(kind, gain: 12) { Replies = { ["v"] = reply, ["C"] = reply, ["x1050110X"] = reply } };
            for (int poll = 0; poll < 400 && !port.Commands.Contains("b"); poll++)
            {
                port.Feed([], 0.05);
            }

            Assert.True(port.Commands.Contains("b") || !port.Driver.Status.Problem!.Contains("starting"));
        }, quickRounds: 100);

    [Fact]
    public void Any_recording_of_the_test_current_gives_a_finite_impedance_or_none() =>
        Fuzz.Run([[.. Enumerable.Range(0, 192).SelectMany(number => CytonPacket(number, number % 8))]], bytes =>
            Assert.InRange(CytonImpedance.Ohms(bytes, channel: 0, hasDaisy: bytes.Length % 2 == 0) ?? 0, 0, 2e9));

    [Fact]
    public void Any_bytes_from_which_a_packet_length_is_learnt_leave_the_driver_able_to_recover() =>
        Fuzz.Run([[.. Enumerable.Range(0, 80).SelectMany(number => Packet("freeeeg32", number))]], bytes =>
        {
            ScriptedPort port = new ScriptedPort("freeeeg32").Feed(bytes, 0.01);
            for (int number = 80; number < 4000 && !port.Driver.Status.IsStreaming; number++)
            {
                port.Feed(Packet("freeeeg32", number), 1 / 512.0);
            }

            Assert.True(port.Driver.Status.IsStreaming);
        }, quickRounds: 100);

    // The first channel holds the packet's number.
    private static byte[] Packet(string kind, int number) => kind switch
    {
        "unicorn" => [0xC0, 0, 0x0F, 0, 0, (byte)number, .. new byte[33], .. BitConverter.GetBytes(number), 0x0D, 0x0A],
        "freeeeg32" => [0xA0, (byte)number, 0, 0, (byte)number, .. new byte[99], 0xC0],
        "modulareeg" => [0xA5, 0x5A, 2, (byte)number, 2, (byte)number, .. new byte[11]],
        "ads1299" => [0xA0, (byte)number, 0xC0, 0, 0, 0, 0, (byte)number, .. new byte[21]],
        _ => CytonPacket(number, number),
    };
}
