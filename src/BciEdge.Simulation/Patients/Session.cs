using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Patients;

/// <summary>Records a typical virtual patient with a perfect clock, as a laboratory would.</summary>
internal sealed class Session(string name, IReadOnlyList<string> channels, double sampleRateHz, int seed)
{
    private readonly SignalFormat _format = new(channels, sampleRateHz, MicrovoltsPerCount: 0.02);
    private readonly List<int> _counts = [];
    private readonly List<RecordedEvent> _events = [];
    private long _samples;

    public VirtualPatient Patient { get; } = new(PatientKind.Typical, channels, sampleRateHz, seed);

    public HostTime Now => new(_samples / sampleRateHz);

    public void Mark(string label) => _events.Add(new(new SamplePosition(_samples), label));

    public void Wait(double seconds)
    {
        Span<double> microvolts = stackalloc double[_format.ChannelCount];
        for (long end = _samples + _format.Samples(seconds); _samples < end; _samples++)
        {
            Patient.Measure(Now, microvolts);
            foreach (double value in microvolts)
            {
                _counts.Add((int)Math.Round(value / _format.MicrovoltsPerCount));
            }
        }
    }

    public Recording Finish()
    {
        Wait(2);
        return new($"virtual patient {seed} ({name}, simulated)", _format, [.. _counts], _events);
    }
}
