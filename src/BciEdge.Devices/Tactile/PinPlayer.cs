using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Tactile;

/// <summary>Carries a schedule to the pins, one <see cref="Step"/> at a time. A slow bus never holds the lock that callers take.</summary>
internal sealed class PinPlayer(ITactilePins pins, IClock clock)
{
    public const double MaximumRateHz = 500;

    private const double RetrySeconds = 1;
    private const double StuckSeconds = 0.5;

    private readonly Lock guard = new();
    private readonly PinSchedule schedule = new();
    private HostTime writingSince = HostTime.Never;
    private HostTime retryAt;
    private volatile string? fault;
    private byte levels;

    public string? Problem
    {
        get
        {
            lock (guard)
            {
                return fault ?? (clock.Now - writingSince > StuckSeconds ? "The tactile stimulator has stopped responding." : null);
            }
        }
    }

    public long Play(Vibration vibration)
    {
        if (vibration is not { RateHz: > 0 and <= MaximumRateHz, Duty: >= 0 and <= 1, Seconds: >= 0 and < double.PositiveInfinity }
            || !double.IsFinite(vibration.Start.Seconds))
        {
            throw new ArgumentOutOfRangeException(nameof(vibration), vibration, "The pins cannot play this vibration.");
        }

        lock (guard)
        {
            return schedule.Add(vibration);
        }
    }

    public HostTime? AchievedStart(long ticket)
    {
        lock (guard)
        {
            return schedule.AchievedStart(ticket);
        }
    }

    public void Rest()
    {
        lock (guard)
        {
            schedule.Clear();
        }
    }

    /// <summary>Sets the pins for the present, and returns when to call again.</summary>
    public HostTime Step()
    {
        if (fault is not null)
        {
            return Recover();
        }

        try
        {
            return Drive();
        }
        catch (DeviceException error)
        {
            (fault, retryAt) = (error.Message, clock.Now + RetrySeconds);
            TryReset();
            return retryAt;
        }
    }

    /// <summary>Drops the schedule and lowers every pin that still answers.</summary>
    public bool TryReset()
    {
        lock (guard)
        {
            schedule.Clear();
            writingSince = HostTime.Never;
        }

        try
        {
            levels = 0;
            pins.Reset();
            return true;
        }
        catch (DeviceException)
        {
            return false;
        }
    }

    private HostTime Drive()
    {
        byte wanted;
        HostTime next;
        lock (guard)
        {
            writingSince = clock.Now;
            (wanted, next) = schedule.Advance(writingSince);
        }

        if (wanted != levels)
        {
            pins.Write(wanted, (byte)(wanted ^ levels));
            levels = wanted;
        }

        HostTime written = clock.Now;
        lock (guard)
        {
            schedule.Written(written);
            writingSince = HostTime.Never;
        }

        return next;
    }

    private HostTime Recover()
    {
        if (clock.Now < retryAt)
        {
            return retryAt;
        }

        if (TryReset())
        {
            fault = null;
            return HostTime.Never;
        }

        return retryAt = clock.Now + RetrySeconds;
    }
}
