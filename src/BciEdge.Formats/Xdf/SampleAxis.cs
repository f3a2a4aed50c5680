using BciEdge.Formats.Reading;

namespace BciEdge.Formats.Xdf;

/// <summary>
/// Relates the recorder's clock to the samples of a signal, which never come at quite their nominal rate. Stamps are averaged
/// over a few seconds to remove their jitter, and a marker is placed between the two nearest averages.
/// </summary>
internal sealed class SampleAxis(double rateHz)
{
    private const double AveragedSeconds = 2;

    private readonly List<double> _clockTimes = [];
    private readonly List<double> _axisTimes = [];
    private double _last = double.NaN;
    private double _lostSeconds;
    private long _count;
    private (double Clock, double Axis, int Count) _sum;
    private (double Seconds, long Steps) _running;

    /// <summary>The rate by the recorder's clock, gaps aside.</summary>
    public double MeasuredRateHz => _running.Steps / _running.Seconds;

    /// <summary>
    /// Takes the next sample's time, and gives the gap before it, if any. Wireless amplifiers deliver in bursts of half a second.
    /// </summary>
    public Gap? Next(double time)
    {
        double step = time - _last;
        Gap? gap = null;
        if (Math.Abs(step) > Math.Max(0.6, 3 / rateHz))
        {
            EndAverage();
            gap = new Gap(_count / rateHz, step > 0 && _lostSeconds + step < Limits.LongestSeconds ? step - (1 / rateHz) : 0);
            _lostSeconds += gap.Value.LostSeconds;
        }
        else if (_count > 0)
        {
            _running = (_running.Seconds + step, _running.Steps + 1);
        }

        _sum = (_sum.Clock + time, _sum.Axis + (_count / rateHz) + _lostSeconds, _sum.Count + 1);
        (_last, _count) = (time, _count + 1);
        if (_sum.Count >= AveragedSeconds * rateHz)
        {
            EndAverage();
        }

        return gap;
    }

    /// <summary>Seconds since the first sample. Call it once all samples have been taken.</summary>
    public double Place(double time)
    {
        EndAverage();
        int found = _clockTimes.BinarySearch(time);
        int after = found >= 0 ? found : ~found;
        if (after == 0 || after == _clockTimes.Count)
        {
            int nearest = Math.Min(after, _clockTimes.Count - 1);
            return _axisTimes[nearest] + (time - _clockTimes[nearest]);
        }

        double share = (time - _clockTimes[after - 1]) / (_clockTimes[after] - _clockTimes[after - 1]);
        return double.Lerp(_axisTimes[after - 1], _axisTimes[after], share);
    }

    private void EndAverage()
    {
        if (_sum.Count > 0 && (_clockTimes.Count == 0 || _sum.Clock / _sum.Count > _clockTimes[^1]))
        {
            _clockTimes.Add(_sum.Clock / _sum.Count);
            _axisTimes.Add(_sum.Axis / _sum.Count);
        }

        _sum = default;
    }
}
