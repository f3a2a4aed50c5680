using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Patients;

/// <summary>Records a typical virtual patient with a perfect clock, as a laboratory would.</summary>
internal sealed class Session(string name, IReadOnlyList<string> channels, double sampleRateHz, int seed)
{
    private readonly SignalFormat format = new(channels, sampleRateHz, MicrovoltsPerCount: 0.02);
    private readonly List<int> counts = [];
    private readonly List<RecordedEvent> events = [];
    private long samples;

    public VirtualPatient Patient { get; } = new(PatientKind.Typical, channels, sampleRateHz, seed);

    public HostTime Now => new(samples / sampleRateHz);

    public void Mark(string label) => events.Add(new(new SamplePosition(samples), label));

    public void Wait(double seconds)
    {
        Span<double> microvolts = stackalloc double[format.ChannelCount];
        for (long end = samples + format.Samples(seconds); samples < end; samples++)
        {
            Patient.Measure(Now, microvolts);
            foreach (double value in microvolts)
            {
                counts.Add((int)Math.Round(value / format.MicrovoltsPerCount));
            }
        }
    }

    public Recording Finish()
    {
        Wait(2);
        return new($"virtual patient {seed} ({name}, simulated)", format, [.. counts], events);
    }
}
