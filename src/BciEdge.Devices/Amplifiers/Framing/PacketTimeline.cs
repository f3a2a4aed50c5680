using BciEdge.Core.Timing;

namespace BciEdge.Devices.Amplifiers.Framing;

/// <summary>
/// Numbers packets from their counter and the elapsed time together. An 8-bit counter cannot show whole cycles that were lost,
/// and the time alone cannot tell a loss from a backlog; but a backlog catches up and a loss stays late.
/// </summary>
internal sealed class PacketTimeline(double sampleRateHz, int packetsPerSample, uint counterMask)
{
    // Filters bridge up to three missing samples, so a break of unknown length has to skip more.
    private const int SamplesInBreak = 4;

    private const int LongestUntimedJump = 240;

    // Counter and clock agree if they are this close: room for latency, and for 2.5% of rate error over a silence of 3 s.
    private const double AgreementSeconds = 0.1;

    // Late packets that have not gained this much in this long are not a backlog.
    private const double GainSeconds = 0.02;
    private const double HoldSeconds = 0.3;
    private const double LongestHoldSeconds = 1.5;

    private readonly double _packetRateHz = sampleRateHz * packetsPerSample;
    private readonly double _cycle = counterMask + 1.0;
    private long? _lastPacket;
    private bool _isBroken = true;
    private HostTime? _heldSince;
    private double _leastLate;

    public ClockFit Clock { get; } = new(sampleRateHz);

    private long BreakSteps => (SamplesInBreak + 1) * packetsPerSample;

    private double AgreementPackets => AgreementSeconds * _packetRateHz;

    /// <summary>Notes that the counter of the next packet says nothing about the time since the last.</summary>
    public void Break()
    {
        (_isBroken, _heldSince) = (true, null);
        Clock.Reanchor();
    }

    /// <summary>Passes the queued packets on, unless it is too early to tell where they belong.</summary>
    /// <param name="arrival">Of the newest.</param>
    public void Place(PacketQueue queue, HostTime arrival, SampleAssembler samples, ISampleSink sink)
    {
        if (queue.Count == 0)
        {
            return;
        }

        double late = Lateness(queue, arrival);
        if (_isBroken)
        {
            StartSegment(queue, arrival);
        }
        else if (late < -AgreementPackets)
        {
            BreakAtEarlyJumps(queue, late);
        }
        else if (late >= _cycle / 2 && !queue.IsFull)
        {
            if (!HasStayedLate(late, arrival))
            {
                return;
            }

            InsertLoss(queue);
        }

        long packet = _lastPacket ?? 0;
        for (int queued = 0; queued < queue.Count; queued++)
        {
            packet += queue.Step(queued);
            samples.Add(packet, queue.Counts(queued), sink);
        }

        Clock.Observe((packet - packetsPerSample + 1.0) / packetsPerSample, arrival);
        (_lastPacket, _isBroken, _heldSince) = (packet, false, null);
        queue.Clear();
    }

    // In packets: how far the clock is ahead of the newest packet's number by the counter alone.
    private double Lateness(PacketQueue queue, HostTime arrival) =>
        (Clock.PositionAt(arrival).Index * packetsPerSample) + packetsPerSample - 1 - ((_lastPacket ?? 0) + queue.TotalSteps);

    private void StartSegment(PacketQueue queue, HostTime arrival)
    {
        for (int queued = 1; queued < queue.Count; queued++)
        {
            queue.Lengthen(queued, queue.Step(queued) > LongestUntimedJump ? WholeSamples(BreakSteps - queue.Step(queued)) : 0);
        }

        // The first step is the counter itself, so the numbers so far must be rounded off for the halves of a sample to line up.
        long counter = queue.Step(0);
        if (_lastPacket is not { } last)
        {
            queue.Lengthen(0, -(counter - (counter % packetsPerSample)));
            return;
        }

        long odd = last % packetsPerSample;
        queue.Lengthen(0, WholeSamples(Math.Max(Lateness(queue, arrival), BreakSteps + odd - counter) + odd) - odd);
    }

    // A counter that has gone further than the time allows has restarted, or a queue somewhere has been thrown away. Loss is better
    // overstated than hidden, so a modest jump stands; one that is really a step back, or absurd, is cut down to a break.
    private void BreakAtEarlyJumps(PacketQueue queue, double late)
    {
        if (queue.Step(queue.LongestJump()) > AgreementPackets)
        {
            Clock.Reanchor();
        }

        for (int jump = queue.LongestJump(); queue.Step(jump) > LongestUntimedJump && late < -AgreementPackets; jump = queue.LongestJump())
        {
            long change = WholeSamples(Math.Max(late, BreakSteps - queue.Step(jump)));
            queue.Lengthen(jump, change);
            late -= change;
        }
    }

    private bool HasStayedLate(double late, HostTime arrival)
    {
        if (_heldSince is not { } since || late < _leastLate - (GainSeconds * _packetRateHz) || arrival - since > LongestHoldSeconds)
        {
            (_heldSince, _leastLate) = (arrival, late);
            return false;
        }

        return arrival - since >= HoldSeconds && late - _leastLate < AgreementPackets / 2;
    }

    private void InsertLoss(PacketQueue queue)
    {
        double cycles = Math.Round(_leastLate / _cycle) * _cycle;
        bool isSure = Math.Abs(_leastLate - cycles) < AgreementPackets;
        queue.Lengthen(queue.LongestJump(), isSure ? (long)cycles : WholeSamples(_leastLate));
        if (!isSure)
        {
            Clock.Reanchor();
        }
    }

    private long WholeSamples(double packets) => (long)Math.Ceiling(Math.Floor(packets) / packetsPerSample) * packetsPerSample;
}
