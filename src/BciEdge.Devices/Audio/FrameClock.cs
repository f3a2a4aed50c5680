using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>
/// Fits the host time at which each frame is heard. Callbacks come late and in bursts but never early, so each quarter second gives only
/// its earliest reading, and a line is fitted through those. The callback writes; any thread reads.
/// </summary>
internal sealed class FrameClock
{
    private const double BucketSeconds = 0.25;
    private const int Buckets = 120;
    private const int BucketsToSettle = 3;

    /// <summary>A reading this far off the line is left out, and two in a row mean that frames were lost or inserted.</summary>
    private const double JumpSeconds = 0.003;

    /// <summary>Holds the slope near zero at first: (0.3 ms of scatter over a crystal's 100 ppm), squared.</summary>
    private const double RidgeSquareSeconds = 9;

    private readonly Reading[] readings = new Reading[Buckets];
    private int count;
    private Reading earliest = Reading.None;
    private double bucketEnd;
    private bool wasOff;
    private volatile bool isSettled;
    private int version;
    private Reading centre;
    private double slope;

    /// <summary>Whether the stream has kept time since it started.</summary>
    public bool IsSettled => isSettled;

    public HostTime TimeOf(AudioFrame frame)
    {
        // A sequence lock: the version is odd while the line is being written.
        while (true)
        {
            int seen = Volatile.Read(ref version);
            double offset = OffsetAt(frame - default(AudioFrame));
            Interlocked.MemoryBarrier();
            if (seen % 2 == 0 && seen == Volatile.Read(ref version))
            {
                return new(frame - default(AudioFrame) + offset);
            }
        }
    }

    public void Reset()
    {
        isSettled = false;
        Slip();
    }

    /// <summary>Starts afresh after an underflow, which delays every later frame.</summary>
    public void Slip() => (count, earliest, wasOff) = (0, Reading.None, false);

    /// <summary>Takes one callback's reading. False if it shows that the line has been wrong.</summary>
    public bool Observe(AudioFrame frame, HostTime heard)
    {
        double seconds = frame - default(AudioFrame);
        bucketEnd = earliest == Reading.None ? seconds + BucketSeconds : bucketEnd;
        if (heard.Seconds - seconds < earliest.Offset)
        {
            earliest = new(seconds, heard.Seconds - seconds);
        }

        if (count == 0)
        {
            Publish(earliest, 0);
        }

        return seconds < bucketEnd || CloseBucket();
    }

    private bool CloseBucket()
    {
        (Reading reading, earliest) = (earliest, Reading.None);
        bool isOff = Math.Abs(reading.Offset - OffsetAt(reading.Seconds)) > JumpSeconds;
        bool hasJumped = isOff && (wasOff || count < BucketsToSettle);
        wasOff = isOff && !hasJumped;
        if (!wasOff)
        {
            count = hasJumped ? 0 : count;
            readings[count++ % Buckets] = reading;
            Fit(readings.AsSpan(0, Math.Min(count, Buckets)));
            isSettled |= count >= BucketsToSettle;
        }

        return !(hasJumped && isSettled);
    }

    private void Fit(ReadOnlySpan<Reading> kept)
    {
        Reading mean = default;
        foreach (Reading reading in kept)
        {
            mean = new(mean.Seconds + (reading.Seconds / kept.Length), mean.Offset + (reading.Offset / kept.Length));
        }

        (double products, double squares) = (0, RidgeSquareSeconds);
        foreach (Reading reading in kept)
        {
            products += (reading.Seconds - mean.Seconds) * (reading.Offset - mean.Offset);
            squares += (reading.Seconds - mean.Seconds) * (reading.Seconds - mean.Seconds);
        }

        Publish(mean, products / squares);
    }

    private double OffsetAt(double seconds) => centre.Offset + (slope * (seconds - centre.Seconds));

    private void Publish(Reading newCentre, double newSlope)
    {
        Interlocked.Increment(ref version);
        (centre, slope) = (newCentre, newSlope);
        Interlocked.Increment(ref version);
    }

    /// <summary>A frame's place on the card's clock, and how far the host's clock is ahead of that when it is heard.</summary>
    private readonly record struct Reading(double Seconds, double Offset)
    {
        public static Reading None => new(0, double.PositiveInfinity);
    }
}
