using System.IO.Pipes;
using BciEdge.Core.Timing;
using BciEdge.Devices.Amplifiers.Ads1299;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class Ads1299Tests
{
    [Fact]
    public void The_chip_is_set_up_with_the_data_sheets_bytes()
    {
        var bus = new RegisterBus();
        new Ads1299Chip(bus).Start(gain: 12, channelsUsed: 3);

        Assert.Equal(
            "02 0A 06 11 410096 4300EC 450050 460050 470050 480081 490081 4A0081 4B0081 4C0081 4D0007 4E0007 550020 10 08",
            string.Join(' ', bus.Written));
    }

    [Fact]
    public void A_register_that_does_not_keep_its_setting_stops_the_start()
    {
        var bus = new RegisterBus { Stuck = 0x06 };

        Assert.Contains("06", Assert.Throws<DeviceException>(() => new Ads1299Chip(bus).Start(24, 8)).Message);
        Assert.DoesNotContain("08", bus.Written);
    }

    [Fact]
    public void A_bus_with_no_chip_on_it_is_named_as_the_cause()
    {
        using var bench = new Bench("ads1299");
        bench.Amplifier.Powered = false;

        Assert.Contains("ID reads 00", bench.Run(1).Status.Problem);
    }

    [Fact]
    public void Of_several_edges_the_newest_is_taken_with_the_kernels_count_and_time()
    {
        // struct gpio_v2_line_event: nanoseconds, edge, line, count on all lines, count on this line, padding.
        static byte[] Event(long nanoseconds, byte count) => [.. BitConverter.GetBytes(nanoseconds), .. new byte[12], count, .. new byte[27]];
        using var kernel = new AnonymousPipeServerStream(PipeDirection.Out);
        using var line = new DataReadyLine((int)kernel.ClientSafePipeHandle.DangerousGetHandle());
        kernel.ClientSafePipeHandle.SetHandleAsInvalid();

        Assert.Null(line.Wait(0));
        kernel.Write([.. Event(1_996_000_000, 7), .. Event(2_000_000_000, 8)]);
        Assert.Equal(new DataReady(8, new HostTime(2)), line.Wait(5));
    }

    private sealed class RegisterBus : IAds1299Bus
    {
        private readonly byte[] _registers = [0x3E, .. new byte[23]];

        public List<string> Written { get; } = [];

        public int Stuck { get; init; }

        public void Open()
        {
        }

        public void Close()
        {
        }

        public DataReady? WaitForData(double seconds) => null;

        public void Transfer(ReadOnlySpan<byte> sent, Span<byte> received)
        {
            int register = sent[0] & 0x1F;
            if (sent[0] >> 5 == 1)
            {
                received[2] = _registers[register];
                return;
            }

            Written.Add(Convert.ToHexString(sent));
            if (sent[0] >> 5 == 2 && register != Stuck)
            {
                _registers[register] = sent[2];
            }
        }
    }
}
