using BciEdge.Core.Timing;
using BciEdge.Devices.Audio;

namespace BciEdge.Devices.Tests.Audio;

public class FrameClockTests
{
    private const int Block = 480;

    private readonly FrameClock _clock = new();
    private readonly Random _random = new(1);
    private long _frame;

    [Theory]
    [InlineData(-150)]
    [InlineData(150)]
    public void Bursts_late_callbacks_and_a_drifting_crystal_leave_a_fifth_of_a_millisecond(double ppm)
    {
        double Truth(long at) => 5000 + (at / 48_000.0 * (1 + (ppm * 1e-6)));

        // Four blocks are asked for at once, and the driver's delay is a constant.
        int alarms = Run(60, at => Truth(at - (at % (4 * Block)) + (3 * Block)) + (0.02 * Math.Pow(_random.NextDouble(), 12)));

        Assert.Equal(0, alarms);
        Assert.Equal(Truth(_frame + 48_000), _clock.TimeOf(new AudioFrame(_frame + 48_000)).Seconds, 0.0002);
    }

    [Fact]
    public void A_slip_that_the_driver_does_not_report_is_found_and_followed()
    {
        Run(5, at => at / 48_000.0);

        Assert.Equal(1, Run(1, at => 0.02 + (at / 48_000.0)));
        Assert.Equal(6.02, _clock.TimeOf(new AudioFrame(_frame)).Seconds, 1e-6);
    }

    [Fact]
    public void One_bad_reading_moves_nothing()
    {
        Assert.Equal(0, Run(5, at => (at / 48_000.0) - (at == 96_000 ? 0.05 : 0)));
        Assert.Equal(5, _clock.TimeOf(new AudioFrame(_frame)).Seconds, 1e-6);
    }

    [Fact]
    public void A_device_that_is_not_paced_never_settles()
    {
        Run(30, at => at / 48_000.0 / 2000);

        Assert.False(_clock.IsSettled);
    }

    private int Run(double seconds, Func<long, double> reading)
    {
        int alarms = 0;
        for (long end = _frame + (long)(seconds * 48_000); _frame < end; _frame += Block)
        {
            alarms += _clock.Observe(new AudioFrame(_frame), new HostTime(reading(_frame))) ? 0 : 1;
        }

        return alarms;
    }
}
