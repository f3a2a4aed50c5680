using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Linux;

namespace BciEdge.Devices.Tactile;

/// <summary>Runs the pins on a thread of their own, which sleeps in the kernel from one edge to the next.</summary>
internal sealed class TimedTouchOutput : ITouchOutput
{
    // Under the kernel's interrupt threads (50), and within the unit's LimitRTPRIO.
    private const int RealTimePriority = 20;

    private readonly DeadlineTimer timer = new();
    private readonly ITactilePins pins;
    private readonly IClock clock;
    private readonly PinPlayer player;
    private readonly Thread thread;
    private int changes;
    private volatile bool stopping;

    public TimedTouchOutput(ITactilePins pins, IClock clock)
    {
        (this.pins, this.clock) = (pins, clock);
        player = new PinPlayer(pins, clock);
        thread = new Thread(Run) { Name = "tactile", IsBackground = true };
        thread.Start();
    }

    public string? Problem => player.Problem;

    public bool IsRealTime { get; private set; }

    public long Play(Vibration vibration)
    {
        long ticket = player.Play(vibration);
        Wake();
        return ticket;
    }

    public HostTime? AchievedStart(long ticket) => player.AchievedStart(ticket);

    public void Rest()
    {
        player.Rest();
        Wake();
    }

    public void Dispose()
    {
        if (stopping)
        {
            return;
        }

        stopping = true;
        Wake();

        // A bus that hangs must not keep the process from ending; the heartbeat then takes the pins' power.
        if (thread.Join(TimeSpan.FromSeconds(3)))
        {
            pins.Dispose();
            timer.Dispose();
        }
    }

    private void Wake()
    {
        Interlocked.Increment(ref changes);
        if (thread.IsAlive)
        {
            timer.Set(HostTime.LongAgo);
        }
    }

    private void Run()
    {
        IsRealTime = DeadlineTimer.TryHurryThisThread(RealTimePriority);
        try
        {
            for (int seen = Volatile.Read(ref changes); !stopping; seen = Volatile.Read(ref changes))
            {
                HostTime next = player.Step();
                timer.Set(MonotonicClock.Instance.Now + (next - clock.Now));

                // Setting the timer may have overwritten a wake-up.
                if (Volatile.Read(ref changes) == seen)
                {
                    timer.Wait();
                }
            }
        }
        finally
        {
            player.TryReset();
        }
    }
}
