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
    private readonly PriorityQueue<Percept, double> _coming = new(256);
    private readonly Vector4[] _sum;
    private readonly Mind _mind;
    private readonly IBackground _background;
    private readonly AlphaRhythms _alpha;
    private readonly Eyes _eyes;
    private readonly SteadyResponses _steady;
    private readonly EvokedResponses _evoked;
    private readonly Leads _leads;
    private readonly Random _drift;
    private float _noiseLevel = 1;

    /// <param name="background">Real resting EEG to put beneath the responses, in place of the synthetic background.</param>
    public VirtualPatient(PatientKind kind, IReadOnlyList<string> channels, double sampleRateHz, int seed, Recording? background = null)
    {
        int stream = 1000;
        Random Next() => Seeds.Generator(seed, stream++);

        var head = new Head(channels);
        ResponseSizes sizes = ResponseSizes.Of(kind, Next());
        _sum = new Vector4[head.Groups];
        _mind = new Mind(Next());
        _background = background is null
            ? new SyntheticBackground(head, sampleRateHz, Next())
            : new RecordedBackground(background, head, sampleRateHz, Next());
        _eyes = new Eyes(head, Next());
        _alpha = new AlphaRhythms(head, sampleRateHz, sizes.AlphaShift, isOnlyAlpha: background is null, Next());
        _steady = new SteadyResponses(head, sizes, Next());
        _evoked = new EvokedResponses(head, sizes, Next());
        _leads = new Leads(head, sampleRateHz, Next());
        _drift = Next();
    }

    /// <summary>The option attended from now on; null hears and feels without attending.</summary>
    public int? Attending { get; set; }

    /// <summary>False for someone who shows no response at all.</summary>
    public bool Responds { get; set; } = true;

    public double MainsHz { get; init; } = 50;

    /// <summary>The vibration rate to which this person responds most.</summary>
    public double BestTactileHz => _steady.BestTactileHz;

    /// <summary>Takes a stimulus ahead of its onset. One that comes late loses only the part of its response that is past.</summary>
    public void Perceive(Percept percept) => _coming.Enqueue(percept, percept.Onset.Seconds);

    /// <summary>Ends every stimulus at the given time, and drops those that would have begun later.</summary>
    public void Interrupt(HostTime time)
    {
        var begun = new List<Percept>();
        while (_coming.TryDequeue(out Percept percept, out _) && percept.Onset < time)
        {
            begun.Add(percept with { Seconds = Math.Min(percept.Seconds, time - percept.Onset) });
        }

        _coming.Clear();
        begun.ForEach(Perceive);
        _steady.EndAt(time);
        _alpha.EndAt(time);
    }

    /// <summary>Changes the person as the time after a calibration does: response sizes, latencies and the level of the background.</summary>
    public void Drift()
    {
        double size = _drift.Around(1, 0.15);
        double lateSeconds = _drift.Around(0, 0.004);
        _evoked.Drift(size, lateSeconds, _drift);
        // The steady state comes from early in the pathway, where latency is far more stable.
        _steady.Drift(size, lateSeconds / 8, _drift);
        _alpha.Drift(size);
        _noiseLevel *= (float)_drift.Around(1, 0.08);
    }

    public void SetFault(int channel, ElectrodeFault fault) => _leads.SetFault(channel, fault);

    public void Measure(HostTime time, Span<double> microvolts)
    {
        _mind.Advance(time);
        int? attended = Responds && !_mind.HasLapsed ? Attending : null;
        while (_coming.TryPeek(out Percept percept, out double onset) && onset <= time.Seconds)
        {
            _coming.Dequeue();
            Begin(percept, attended);
        }

        _background.Write(_sum, _noiseLevel * _mind.Restlessness);
        _alpha.AddTo(_sum, time, _noiseLevel);
        _eyes.AddTo(_sum, time);
        if (Responds)
        {
            _steady.AddTo(_sum, time, attended, _mind);
            _evoked.AddTo(_sum, time);
        }

        _leads.Read(MemoryMarshal.Cast<Vector4, float>(_sum.AsSpan()), time.Seconds * MainsHz, microvolts);
    }

    private void Begin(Percept percept, int? attended)
    {
        switch (percept.Kind)
        {
            case StimulusKind.Flash:
                _alpha.Begin(percept.Onset, attended);
                _eyes.Fixate(percept.Onset, attended);
                break;
            case StimulusKind.Tone or StimulusKind.Vibration:
                _steady.Begin(percept);
                break;
            case not StimulusKind.Speech when Responds:
                _evoked.Begin(percept, isAttended: attended == percept.Option);
                break;
        }
    }
}
