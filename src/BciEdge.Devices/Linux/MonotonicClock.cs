using System.Diagnostics;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Linux;

/// <summary>CLOCK_MONOTONIC, which every process on the machine shares.</summary>
public sealed class MonotonicClock : IClock
{
    public static MonotonicClock Instance { get; } = new();

    public HostTime Now => new(Stopwatch.GetTimestamp() / (double)Stopwatch.Frequency);
}
