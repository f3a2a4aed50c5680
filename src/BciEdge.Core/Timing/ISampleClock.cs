namespace BciEdge.Core.Timing;

/// <summary>The current fit between the host's clock and the amplifier's.</summary>
public interface ISampleClock
{
    /// <summary>Samples per host second; the nominal rate until there is a fit.</summary>
    double RateHz { get; }

    /// <summary>Whether the fit is good enough to place stimuli.</summary>
    bool IsSettled { get; }

    SamplePosition PositionAt(HostTime time);
}
