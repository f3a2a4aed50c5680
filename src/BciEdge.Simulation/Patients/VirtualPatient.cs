using System.Numerics;
using System.Runtime.InteropServices;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Simulation.Patients.Model;

namespace BciEdge.Simulation.Patients;

/// <summary>
/// A simulated person whose EEG answers to stimuli as they are delivered. Each seed is a different person, and the same person on any
/// montage. One thread uses it.
/// </summary>
public sealed class VirtualPatient : IScalp
{
    private readonly PriorityQueue<Percept, double> coming = new(256);
    private readonly Vector4[] sum;
    private readonly Mind mind;
    private readonly IBackground background;
    private readonly AlphaRhythms alpha;
    private readonly Eyes eyes;
    private readonly SteadyResponses steady;
    private readonly EvokedResponses evoked;
    private readonly Leads leads;
    private readonly Random drift;
    private float noiseLevel = 1;

    /// <param name="background">Real resting EEG to put beneath the responses, in place of the synthetic background.</param>
    public VirtualPatient(PatientKind kind, IReadOnlyList<string> channels, double sampleRateHz, int seed, Recording? background = null)
    {
        int stream = 1000;
        Random Next() => Seeds.Generator(seed, stream++);

        var head = new Head(channels);
        ResponseSizes sizes = ResponseSizes.Of(kind, Next());
        sum = new Vector4[head.Groups];
        mind = new Mind(Next());
        this.background = background is null
            ? new SyntheticBackground(head, sampleRateHz, Next())
            : new RecordedBackground(background, head, sampleRateHz, Next());
        eyes = new Eyes(head, Next());
        alpha = new AlphaRhythms(head, sampleRateHz, sizes.AlphaShift, isOnlyAlpha: background is null, Next());
        steady = new SteadyResponses(head, sizes, Next());
        evoked = new EvokedResponses(head, sizes, Next());
        leads = new Leads(head, sampleRateHz, Next());
        drift = Next();
    }

    /// <summary>The option attended from now on; null hears and feels without attending.</summary>
    public int? Attending { get; set; }

    /// <summary>False for someone who shows no response at all.</summary>
    public bool Responds { get; set; } = true;

    public double MainsHz { get; init; } = 50;

    /// <summary>The vibration rate to which this person responds most.</summary>
    public double BestTactileHz => steady.BestTactileHz;

    /// <summary>Takes a stimulus ahead of its onset. One that comes late loses only the part of its response that is past.</summary>
    public void Perceive(Percept percept) => coming.Enqueue(percept, percept.Onset.Seconds);

    /// <summary>Ends every stimulus at the given time, and drops those that would have begun later.</summary>
    public void Interrupt(HostTime time)
    {
        var begun = new List<Percept>();
        while (coming.TryDequeue(out Percept percept, out _) && percept.Onset < time)
        {
            begun.Add(percept with { Seconds = Math.Min(percept.Seconds, time - percept.Onset) });
        }

        coming.Clear();
        begun.ForEach(Perceive);
        steady.EndAt(time);
        alpha.EndAt(time);
    }

    /// <summary>Changes the person as the time after a calibration does: response sizes, latencies and the level of the background.</summary>
    public void Drift()
    {
        double size = drift.Around(1, 0.15);
        double lateSeconds = drift.Around(0, 0.004);
        evoked.Drift(size, lateSeconds, drift);
        // The steady state comes from early in the pathway, where latency is far more stable.
        steady.Drift(size, lateSeconds / 8, drift);
        alpha.Drift(size);
        noiseLevel *= (float)drift.Around(1, 0.08);
    }

    public void SetFault(int channel, ElectrodeFault fault) => leads.SetFault(channel, fault);

    public void Measure(HostTime time, Span<double> microvolts)
    {
        mind.Advance(time);
        int? attended = Responds && !mind.HasLapsed ? Attending : null;
        while (coming.TryPeek(out Percept percept, out double onset) && onset <= time.Seconds)
        {
            coming.Dequeue();
            Begin(percept, attended);
        }

        background.Write(sum, noiseLevel * mind.Restlessness);
        alpha.AddTo(sum, time, noiseLevel);
        eyes.AddTo(sum, time);
        if (Responds)
        {
            steady.AddTo(sum, time, attended, mind);
            evoked.AddTo(sum, time);
        }

        leads.Read(MemoryMarshal.Cast<Vector4, float>(sum.AsSpan()), time.Seconds * MainsHz, microvolts);
    }

    private void Begin(Percept percept, int? attended)
    {
        switch (percept.Kind)
        {
            case StimulusKind.Flash:
                alpha.Begin(percept.Onset, attended);
                eyes.Fixate(percept.Onset, attended);
                break;
            case StimulusKind.Tone or StimulusKind.Vibration:
                steady.Begin(percept);
                break;
            case not StimulusKind.Speech when Responds:
                evoked.Begin(percept, isAttended: attended == percept.Option);
                break;
        }
    }
}
