using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Tactile;

namespace BciEdge.Simulation.Bedside;

/// <summary>A stimulator in virtual time whose edges are all on time.</summary>
public sealed class VirtualPins(IClock clock) : ITouchOutput
{
    private readonly HostTime[] _starts = new HostTime[64];
    private long _tickets;

    public string? Problem { get; set; }

    public long Play(Vibration vibration)
    {
        _starts[_tickets % _starts.Length] = vibration.Start;
        return _tickets++;
    }

    public HostTime? AchievedStart(long ticket) => _starts[ticket % _starts.Length] is var start && start <= clock.Now ? start : null;

    public void Rest()
    {
    }

    public void Dispose()
    {
    }
}
