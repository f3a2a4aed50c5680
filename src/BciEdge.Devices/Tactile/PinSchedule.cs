using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Tactile;

/// <summary>
/// Which pins should be up at an instant. Every edge is computed from its vibration's start, so lateness never adds up,
/// and a pulse that was missed whole is dropped rather than played late.
/// </summary>
internal sealed class PinSchedule
{
    public const int Capacity = 64;

    // Absorbs rounding, so that an instant computed as an edge counts as after it.
    private const double ToleranceSeconds = 1e-7;

    private readonly Entry[] _entries = new Entry[Capacity];
    private long _lastTicket;

    public long Add(Vibration vibration)
    {
        long ticket = ++_lastTicket;
        _entries[ticket % Capacity] = new Entry { Ticket = ticket, Vibration = vibration, Live = true, CountedCycle = -1 };
        return ticket;
    }

    public void Clear()
    {
        foreach (ref Entry entry in _entries.AsSpan())
        {
            entry.Live = false;
        }
    }

    public HostTime? AchievedStart(long ticket) =>
        ticket > 0 && _entries[ticket % Capacity] is { Rises: > 0 } entry && entry.Ticket == ticket
            ? entry.Vibration.Start + entry.LatenessSeconds / entry.Rises
            : null;

    /// <summary>The levels for <paramref name="now"/>, and the instant at which they next change.</summary>
    public (byte Levels, HostTime Next) Advance(HostTime now)
    {
        (byte levels, HostTime next) = (0, HostTime.Never);
        foreach (ref Entry entry in _entries.AsSpan())
        {
            if (entry.Live)
            {
                HostTime edge = Advance(ref entry, now + ToleranceSeconds);
                levels |= entry.High ? entry.Vibration.Pins : (byte)0;
                next = edge < next ? edge : next;
            }
        }

        return (levels, next);
    }

    /// <summary>Notes that the levels of the last <see cref="Advance(HostTime)"/> reached the pins.</summary>
    public void Written(HostTime at)
    {
        foreach (ref Entry entry in _entries.AsSpan())
        {
            if (entry.High && entry.Cycle > entry.CountedCycle)
            {
                entry.CountedCycle = entry.Cycle;
                entry.LatenessSeconds += at - (entry.Vibration.Start + entry.Cycle / entry.Vibration.RateHz);
                entry.Rises++;
            }
        }
    }

    private static HostTime Advance(ref Entry entry, HostTime now)
    {
        Vibration vibration = entry.Vibration;
        double elapsed = now - vibration.Start;
        entry.High = false;
        if (elapsed < 0)
        {
            return vibration.Start;
        }

        if (elapsed >= vibration.Seconds)
        {
            entry.Live = false;
            return HostTime.Never;
        }

        double cycles = elapsed * vibration.RateHz;
        entry.Cycle = (long)cycles;
        entry.High = cycles - entry.Cycle < vibration.Duty;
        double edge = (entry.Cycle + (entry.High ? vibration.Duty : 1)) / vibration.RateHz;
        return vibration.Start + Math.Min(edge, vibration.Seconds);
    }

    private struct Entry
    {
        public long Ticket;
        public Vibration Vibration;
        public bool Live;
        public bool High;
        public long Cycle;
        public long CountedCycle;
        public int Rises;
        public double LatenessSeconds;
    }
}
