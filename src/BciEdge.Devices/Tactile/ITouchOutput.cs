using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Tactile;

/// <summary>The eight-pin stimulator. One thread calls it, and no call blocks.</summary>
public interface ITouchOutput : IDisposable
{
    /// <summary>Why the pins cannot be driven, in words for the user.</summary>
    string? Problem { get; }

    /// <summary>Schedules a vibration and returns its ticket. The latest 64 tickets are remembered.</summary>
    long Play(Vibration vibration);

    /// <summary>The planned start plus the mean lateness of its rising edges so far; null before the first.</summary>
    HostTime? AchievedStart(long ticket);

    /// <summary>Drops what is scheduled and lowers every pin.</summary>
    void Rest();
}
