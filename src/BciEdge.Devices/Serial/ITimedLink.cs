using BciEdge.Core.Timing;

namespace BciEdge.Devices.Serial;

/// <summary>A line that knows when its bytes came, so that a reader who looks only now and then still times them well.</summary>
public interface ITimedLink : IByteLink
{
    /// <summary>When the newest byte that has been read arrived.</summary>
    HostTime LastArrival { get; }
}
