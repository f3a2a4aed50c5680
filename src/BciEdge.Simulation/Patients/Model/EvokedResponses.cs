using System.Numerics;
using System.Runtime.InteropServices;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>
/// Responses to brief stimuli. Every stimulus evokes P1, N1 and P2 in a size and shape of its own. An attended one adds a negativity,
/// larger on the opposite side (Hillyard et al. 1973), a parietal P3 and a late frontal wave. All shrink as stimuli crowd.
/// </summary>
internal sealed class EvokedResponses
{
    private const int Options = 8;
    private const double LastsSeconds = 1.0;

    /// <summary>N1 recovers over a second or so (Davis et al. 1966); P3 grows with the wait between targets (Gonsalvez and Polich 2002).</summary>
    private const double PlainRecoverySeconds = 0.5;
    private const double AttendedRecoverySeconds = 0.6;

    private readonly List<Response> _running = new(32);
    private readonly Dictionary<StimulusKind, Stimulus[]> _stimuli;
    private readonly Random _random;
    private HostTime _lastOnset = HostTime.LongAgo;

    public EvokedResponses(Head head, ResponseSizes sizes, Random random)
    {
        _random = random;
        LeadField Field(double width, params string[] sites) => new([.. sites.Select(site => head.PersonalPatch(site, width, random))]);
        var hearing = (Field(0.7, "Fz", "FC3", "FC4", "Cz"), Field(0.7, "FC3", "FC4", "CPz", "Fz"));
        var touch = (Field(0.6, "CPz", "C5", "C6", "Cz"), Field(0.65, "C5", "C6", "CPz", "Fz"));

        Stimulus[] Draw((LeadField, LeadField) fields, double lateSeconds, double attendedMicrovolts, Func<int, float> rightward)
        {
            Waves plain = new Waves(new(0.055f, 0.105f, 0.105f, 0.19f), new(0.04f, 0.06f, 0.06f, 0.1f), new(1.5f, -2.5f, -2.5f, 3.5f))
                .Varied(random, 0.08, 0.2);
            Waves attended = new Waves(new(0.19f, 0.19f, 0.38f, 0.58f), new(0.12f, 0.12f, 0.2f, 0.2f), new(-0.45f, -0.45f, 1, -0.35f))
                .Varied(random, 0.1, 0.08);
            return [.. Enumerable.Range(0, Options).Select(option =>
            {
                (float left, float right) = (1 + (0.25f * rightward(option)), 1 - (0.25f * rightward(option)));
                return new Stimulus(fields.Item1, fields.Item2)
                {
                    Plain = (plain with { Microvolts = plain.Microvolts * new Vector4(1, left, right, 1) })
                        .Varied(random, 0.08, 0.2).Changed(random.Around(1, 0.2), lateSeconds),
                    Attended = (attended with { Microvolts = attended.Microvolts * new Vector4(left, right, 1, 1) })
                        .Varied(random, 0.03, 0.08).Changed(attendedMicrovolts, lateSeconds),
                };
            })];
        }

        static float Alternating(int option) => option % 2 == 0 ? -1 : 1;
        _stimuli = new()
        {
            [StimulusKind.Word] = Draw(hearing, 0.02, sizes.Word, Alternating),
            [StimulusKind.Click] = Draw(hearing, 0, 0.8 * sizes.Word, _ => 0),
            [StimulusKind.Direction] = Draw(hearing, 0.01, sizes.Direction, option => float.SinPi((option - 2.5f) / 3)),
            [StimulusKind.Tap] = Draw(touch, 0.03, sizes.Tap, Alternating),
        };
    }

    public void Begin(Percept percept, bool isAttended)
    {
        Stimulus stimulus = _stimuli[percept.Kind][percept.Option % Options];
        double plain = Recovery(percept.Onset - _lastOnset, PlainRecoverySeconds) * (1 + _random.Gaussian(0.2));
        double attended = Recovery(percept.Onset - stimulus.LastOnset, AttendedRecoverySeconds) * (1 + _random.Gaussian(0.3));
        _lastOnset = stimulus.LastOnset = percept.Onset;
        _running.Add(new(percept.Onset, stimulus.PlainField, stimulus.Plain.Changed(plain, _random.Gaussian(0.006))));
        if (isAttended)
        {
            _running.Add(new(percept.Onset, stimulus.AttendedField, stimulus.Attended.Changed(attended, _random.Gaussian(0.025))));
        }
    }

    public void Drift(double size, double lateSeconds, Random drift)
    {
        foreach (Stimulus stimulus in _stimuli.Values.SelectMany(options => options))
        {
            double own = size * drift.Around(1, 0.04);
            stimulus.Plain = stimulus.Plain.Changed(own, lateSeconds);
            stimulus.Attended = stimulus.Attended.Changed(own, lateSeconds);
        }
    }

    public void AddTo(Vector4[] sum, HostTime time)
    {
        while (_running.Count > 0 && time - _running[0].Onset > LastsSeconds)
        {
            _running.RemoveAt(0);
        }

        foreach (ref readonly Response response in CollectionsMarshal.AsSpan(_running))
        {
            Vector4 sources = response.Waves.At((float)(time - response.Onset));
            if (sources != Vector4.Zero)
            {
                response.Field.AddTo(sum, sources);
            }
        }
    }

    private static double Recovery(double gapSeconds, double recoverySeconds) => 1 - Math.Exp(-Math.Abs(gapSeconds) / recoverySeconds);

    private readonly record struct Response(HostTime Onset, LeadField Field, Waves Waves);

    private sealed record Stimulus(LeadField PlainField, LeadField AttendedField)
    {
        public Waves Plain { get; set; }

        public Waves Attended { get; set; }

        public HostTime LastOnset { get; set; } = HostTime.LongAgo;
    }
}
