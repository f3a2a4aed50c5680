using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Emulators;

internal static class RealTime
{
    /// <summary>Sleeps until the given time, but no longer than the limit. Virtual time does not pass by waiting, so then it returns.</summary>
    public static void Wait(IClock clock, HostTime until, double limitSeconds)
    {
        if (limitSeconds > 0 && clock is not VirtualClock && Math.Min(until - clock.Now, limitSeconds) is > 0 and double seconds)
        {
            Thread.Sleep((int)Math.Ceiling(seconds * 1000));
        }
    }
}
