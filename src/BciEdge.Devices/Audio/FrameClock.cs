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

    private readonly Reading[] _readings = new Reading[Buckets];
    private int _count;
    private Reading _earliest = Reading.None;
    private double _bucketEnd;
    private bool _wasOff;
    private volatile bool _isSettled;
    private int _version;
    private Reading _centre;
    private double _slope;

    /// <summary>Whether the stream has kept time since it started.</summary>
    public bool IsSettled => _isSettled;

    public HostTime TimeOf(AudioFrame frame)
    {
        // A sequence lock: the version is odd while the line is being written.
        while (true)
        {
            int seen = Volatile.Read(ref _version);
            double offset = OffsetAt(frame - default(AudioFrame));
            Interlocked.MemoryBarrier();
            if (seen % 2 == 0 && seen == Volatile.Read(ref _version))
            {
                return new(frame - default(AudioFrame) + offset);
            }
        }
    }

    public void Reset()
    {
        _isSettled = false;
        Slip();
    }

    /// <summary>Starts afresh after an underflow, which delays every later frame.</summary>
    public void Slip() => (_count, _earliest, _wasOff) = (0, Reading.None, false);

    /// <summary>Takes one callback's reading. False if it shows that the line has been wrong.</summary>
    public bool Observe(AudioFrame frame, HostTime heard)
    {
        double seconds = frame - default(AudioFrame);
        _bucketEnd = _earliest == Reading.None ? seconds + BucketSeconds : _bucketEnd;
        if (heard.Seconds - seconds < _earliest.Offset)
        {
            _earliest = new(seconds, heard.Seconds - seconds);
        }

        if (_count == 0)
        {
            Publish(_earliest, 0);
        }

        return seconds < _bucketEnd || CloseBucket();
    }

    private bool CloseBucket()
    {
        (Reading reading, _earliest) = (_earliest, Reading.None);
        bool isOff = Math.Abs(reading.Offset - OffsetAt(reading.Seconds)) > JumpSeconds;
        bool hasJumped = isOff && (_wasOff || _count < BucketsToSettle);
        _wasOff = isOff && !hasJumped;
        if (!_wasOff)
        {
            _count = hasJumped ? 0 : _count;
            _readings[_count++ % Buckets] = reading;
            Fit(_readings.AsSpan(0, Math.Min(_count, Buckets)));
            _isSettled |= _count >= BucketsToSettle;
        }

        return !(hasJumped && _isSettled);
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

    private double OffsetAt(double seconds) => _centre.Offset + (_slope * (seconds - _centre.Seconds));

    private void Publish(Reading newCentre, double newSlope)
    {
        Interlocked.Increment(ref _version);
        (_centre, _slope) = (newCentre, newSlope);
        Interlocked.Increment(ref _version);
    }

    /// <summary>A frame's place on the card's clock, and how far the host's clock is ahead of that when it is heard.</summary>
    private readonly record struct Reading(double Seconds, double Offset)
    {
        public static Reading None => new(0, double.PositiveInfinity);
    }
}
