namespace BciEdge.Core.Timing;

public interface IClock
{
    HostTime Now { get; }
}
