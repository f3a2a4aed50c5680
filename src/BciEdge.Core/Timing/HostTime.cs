namespace BciEdge.Core.Timing;

/// <summary>An instant on the host's monotonic clock. The wall clock can jump, so it times nothing.</summary>
public readonly record struct HostTime(double Seconds)
{
    public static HostTime Never { get; } = new(double.PositiveInfinity);

    public static HostTime LongAgo { get; } = new(double.NegativeInfinity);

    public static HostTime operator +(HostTime time, double seconds) => new(time.Seconds + seconds);

    public static HostTime operator -(HostTime time, double seconds) => new(time.Seconds - seconds);

    public static double operator -(HostTime later, HostTime earlier) => later.Seconds - earlier.Seconds;

    public static bool operator <(HostTime left, HostTime right) => left.Seconds < right.Seconds;

    public static bool operator >(HostTime left, HostTime right) => left.Seconds > right.Seconds;

    public static bool operator <=(HostTime left, HostTime right) => left.Seconds <= right.Seconds;

    public static bool operator >=(HostTime left, HostTime right) => left.Seconds >= right.Seconds;
}
