using System.Buffers.Binary;
using static BciEdge.Devices.Tests.Amplifiers.ScriptedPort;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class CounterTests
{
    [Fact]
    public void No_value_of_a_damaged_counter_shifts_the_axis_or_counts_as_loss()
    {
        ScriptedPort port = new ScriptedPort("cyton").Start().Stream(0, 10);
        for (int error = 1; error < 256; error++)
        {
            port.Stream([CytonPacket((10 * error) + error, 10 * error)]).Stream((10 * error) + 1, 9);
        }

        Assert.Equal(0, port.Driver.Status.LostSamples);
        Assert.Equal(port.Sink.Indices, port.Sink.Counts.Select(counts => (long)counts[0]));
    }

    [Fact]
    public void Two_damaged_counters_that_agree_do_not_add_a_whole_cycle()
    {
        ScriptedPort port = new ScriptedPort("cyton").Start().Stream(0, 100).Stream([CytonPacket(105), CytonPacket(106)]).Stream(102, 100);

        Assert.InRange(port.Driver.Status.LostSamples, 4, 10);
    }

    [Fact]
    public void A_repeated_packet_is_passed_over()
    {
        ScriptedPort port = new ScriptedPort("cyton").Start().Stream(0, 50).Stream(49, 51);

        Assert.Equal(Enumerable.Range(0, 100), port.Sink.Counts.Select(counts => counts[0]));
        Assert.Empty(port.Sink.Gaps);
    }

    [Fact]
    public void A_backlog_that_comes_in_pieces_is_not_taken_for_a_lost_cycle()
    {
        ScriptedPort port = new ScriptedPort("cyton").Start().Stream(0, 1000).Wait(1.024);

        // At 115200 baud the line carries 349 packets a second, so it needs 2.6 s to catch up.
        port.Stream(Enumerable.Range(1000, 900).Select(number => CytonPacket(number, number)), rateHz: 349).Stream(1900, 100);

        Assert.Equal((2000, 0), (port.Driver.Status.Samples, port.Driver.Status.LostSamples));
    }

    [Fact]
    public void Packets_from_before_an_overflow_keep_their_place_when_they_are_read_late()
    {
        static IEnumerable<byte> Bytes(int first, int count) => Enumerable.Range(first, count).SelectMany(number => CytonPacket(number, number));
        ScriptedPort port = new ScriptedPort("cyton").Start().Stream(0, 1000).Feed(Bytes(1000, 120), afterSeconds: 2).Stream(1500, 200);

        Assert.Equal([380], port.Sink.Gaps);
        Assert.Equal(port.Sink.Indices, port.Sink.Counts.Select(counts => (long)counts[0]));
    }

    [Fact]
    public void A_32_bit_counter_may_wrap_and_when_it_restarts_the_loss_is_not_in_the_billions()
    {
        static IEnumerable<byte[]> Packets(uint first) => Enumerable.Range(0, 100).Select(later =>
        {
            byte[] packet = [0xC0, .. new byte[42], 0x0D, 0x0A];
            BinaryPrimitives.WriteUInt32LittleEndian(packet.AsSpan(39), first + (uint)later);
            return packet;
        });

        ScriptedPort port = new ScriptedPort("unicorn").Start().Stream(Packets(uint.MaxValue - 50)).Stream(Packets(1));

        Assert.Equal([4], port.Sink.Gaps);
        Assert.Equal(200, port.Driver.Status.Samples);
    }
}
