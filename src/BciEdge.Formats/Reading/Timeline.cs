namespace BciEdge.Formats.Reading;

/// <summary>Maps the time of an event to its place among the stored samples, from which the gaps are missing.</summary>
internal sealed class Timeline
{
    private readonly IReadOnlyList<Gap> _gaps;
    private readonly double[] _resumes;

    public Timeline(IReadOnlyList<Gap> gaps)
    {
        _gaps = gaps;
        _resumes = new double[gaps.Count];
        double lost = 0;
        for (int index = 0; index < gaps.Count; index++)
        {
            lost += gaps[index].LostSeconds;
            _resumes[index] = gaps[index].StoredSeconds + lost;
        }
    }

    /// <summary>An event within a gap lands on the first sample after it.</summary>
    public double Stored(double seconds)
    {
        int found = Array.BinarySearch(_resumes, seconds);
        int before = found >= 0 ? found : ~found - 1;
        double stored = before < 0 ? seconds : _gaps[before].StoredSeconds + (seconds - _resumes[before]);
        return before + 1 < _gaps.Count ? Math.Min(stored, _gaps[before + 1].StoredSeconds) : stored;
    }

    /// <summary>Sorts by time, and keeps the file's order among events at one time.</summary>
    public static List<Annotation> InOrder(List<Annotation> events)
    {
        for (int index = 1; index < events.Count; index++)
        {
            if (events[index].Seconds < events[index - 1].Seconds)
            {
                return [.. events.OrderBy(mark => mark.Seconds)];
            }
        }

        return events;
    }
}
