using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Linux;

namespace BciEdge.Devices.Tactile;

/// <summary>How late the stimulator's thread delivers edges on this machine, with eight pins at eight rates. No real pin moves.</summary>
/// <param name="Edges">Those planned. One that never came counts with the lateness of half its cycle.</param>
/// <param name="CpuShare">Of one core, for the whole process.</param>
public sealed record EdgeTiming(
    int Edges, int MissedEdges, double MedianSeconds, double P99Seconds, double WorstSeconds, double CpuShare, bool RealTime)
{
    public static EdgeTiming Measure(double seconds)
    {
        MonotonicClock clock = MonotonicClock.Instance;
        var stopwatch = new EdgeStopwatch(clock, seconds);
        var output = new TimedTouchOutput(stopwatch, clock);
        double cpuShare;
        using (output)
        {
            HostTime began = clock.Now;
            TimeSpan cpuBefore = Environment.CpuUsage.TotalTime;
            for (int pin = 0; pin < TactileOptions.PinCount; pin++)
            {
                output.Play(new Vibration(default, pin, (byte)(1 << pin), stopwatch.Start, seconds, RateOf(pin), Duty: 0.5));
            }

            Thread.Sleep(TimeSpan.FromSeconds(Math.Max(0, stopwatch.Start - clock.Now) + seconds + 0.05));
            cpuShare = (Environment.CpuUsage.TotalTime - cpuBefore).TotalSeconds / (clock.Now - began);
        }

        return stopwatch.Summarise(cpuShare, output.IsRealTime);
    }

    // 17 to 34.5 Hz: the range over which calibration looks for a patient's best rates.
    private static double RateOf(int pin) => 17 + 2.5 * pin;

    internal sealed class EdgeStopwatch(IClock clock, double seconds) : ITactilePins
    {
        private readonly double?[][] _lateness =
            [.. Enumerable.Range(0, TactileOptions.PinCount).Select(pin => new double?[(int)Math.Ceiling(seconds * 2 * RateOf(pin))])];

        public HostTime Start { get; } = clock.Now + 0.1;

        public void Write(byte levels, byte changed)
        {
            double elapsed = clock.Now - Start;
            for (int pin = 0; pin < _lateness.Length; pin++)
            {
                // Even edges rise. This write belongs to the latest planned edge of its direction.
                int edge = (int)((elapsed + 1e-6) * 2 * RateOf(pin));
                edge -= (edge & 1) == (levels >> pin & 1) ? 1 : 0;
                if ((changed >> pin & 1) != 0 && edge >= 0 && edge < _lateness[pin].Length)
                {
                    _lateness[pin][edge] ??= Math.Abs(elapsed - edge / (2 * RateOf(pin)));
                }
            }
        }

        public EdgeTiming Summarise(double cpuShare, bool realTime)
        {
            double[] sorted = [.. _lateness.SelectMany((edges, pin) => edges.Select(late => late ?? 0.5 / RateOf(pin))).Order()];
            int missed = _lateness.Sum(edges => edges.Count(late => late is null));
            double At(double share) => sorted[(int)Math.Ceiling(share * sorted.Length) - 1];
            return new EdgeTiming(sorted.Length, missed, At(0.5), At(0.99), At(1), cpuShare, realTime);
        }

        public void Reset()
        {
        }

        public void Dispose()
        {
        }
    }
}
