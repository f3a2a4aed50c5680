using System.Numerics;
using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Simulation.Patients;

namespace BciEdge.Simulation.Tests.Patients;

/// <summary>Two runs of one seed share their background exactly, so their difference is the response alone.</summary>
public class VirtualPatientTests
{
    private const int Rate = 250;
    private const int Fp1 = 0, Cz = 1, T3 = 2, T4 = 3, Pz = 4, PO7 = 5, PO8 = 6;

    private static readonly string[] Channels = ["Fp1", "Cz", "T3", "T4", "Pz", "PO7", "PO8"];

    [Fact]
    public void The_background_is_coloured_correlated_and_has_alpha_blinks_and_hum()
    {
        double[][] eeg = Record(120, _ => { });

        double[] facts = Oracle.Ask<double[]>(
            """
            from scipy.signal import welch
            x = np.array(data)
            psd = welch(x, 250, nperseg=250)[1]
            r = np.corrcoef(x)
            result = [psd[1, 2] / psd[1, 40], psd[5, 10] / psd[5, 6], psd[1, 50] / psd[1, 45], r[4, 5] - r[2, 3], np.ptp(x[0]) / np.ptp(x[4])]
            """,
            eeg);

        Assert.All(facts.Zip([15, 1.5, 3, 0.1, 1.5]), fact => Assert.True(fact.First > fact.Second, $"{fact}"));
    }

    [Fact]
    public void A_seed_is_one_person_and_another_seed_another()
    {
        Assert.Equal(Record(1, _ => { }), Record(1, _ => { }));
        Assert.NotEqual(Record(1, _ => { }), Record(1, _ => { }, seed: 2));
        Assert.All(Enumerable.Range(0, 30), seed => Assert.InRange(new VirtualPatient(default, Channels, Rate, seed).BestTactileHz, 19, 29));
    }

    [Theory]
    [InlineData(StimulusKind.Tone, 0, T4, T3)]
    [InlineData(StimulusKind.Tone, 1, T3, T4)]
    [InlineData(StimulusKind.Vibration, 0, T4, T3)]
    public void Attention_strengthens_a_tag_on_the_opposite_side(StimulusKind kind, int option, int opposite, int same)
    {
        Percept tag = new(kind, option, new HostTime(0), 20, 27.3);
        double[][] passive = Response(20, null, tag);
        double[][] attended = Response(20, option, tag);

        double Gain(int channel) => At(attended[channel], 27.3).Magnitude - At(passive[channel], 27.3).Magnitude;

        Assert.True(Gain(opposite) > 2 * Math.Abs(Gain(same)));
        Assert.True(At(passive[Cz], 27.3).Magnitude > 10 * At(passive[Cz], 27.5).Magnitude);
        Assert.Equal(passive, Response(20, 1 - option, tag));
    }

    [Fact]
    public void A_tags_phase_follows_its_onset()
    {
        Complex Heard(double onset) => At(Response(10, null, new Percept(StimulusKind.Tone, 0, new HostTime(onset), 10, 40))[Cz], 40);

        Assert.Equal(-Math.PI / 2, (Heard(1 / 160.0) / Heard(0)).Phase, 0.02);
    }

    [Theory]
    [InlineData(StimulusKind.Word)]
    [InlineData(StimulusKind.Click)]
    [InlineData(StimulusKind.Direction)]
    [InlineData(StimulusKind.Tap)]
    public void Unattended_stimuli_differ_and_attention_adds_a_late_wave(StimulusKind kind)
    {
        double[][] To(int option, int? attending) => Response(1, attending, new Percept(kind, option, new HostTime(0), 0.2));

        Assert.True(To(0, null)[Cz].Zip(To(1, null)[Cz], (a, b) => Math.Abs(a - b)).Max() > 0.1);
        Assert.True(To(0, 0)[Pz][85..120].Max() > To(0, null)[Pz][85..120].Max() + 0.5);
    }

    [Fact]
    public void Responses_shrink_as_stimuli_crowd()
    {
        double Size(double gap) => Response(1 + (40 * gap), null, [.. Enumerable.Range(0, 40)
            .Select(index => new Percept(StimulusKind.Word, index % 2, new HostTime(index * gap), 0.2))])[Cz].Sum(value => value * value);

        Assert.True(Size(0.3) < Size(1.5) / 2);
    }

    [Fact]
    public void Covert_attention_moves_alpha_to_its_own_side_after_half_a_second()
    {
        Percept[] flashes = [.. Enumerable.Range(0, 40).Select(trial => new Percept(StimulusKind.Flash, 0, new HostTime(4 * trial), 0.1))];
        double[][] left = Record(160, patient => Give(patient, 0, flashes));
        double[][] right = Record(160, patient => Give(patient, 1, flashes));

        double Lead(int channel, int from, int to) => Enumerable.Range(0, 40).Sum(trial =>
            Power(left[channel][((1000 * trial) + from)..((1000 * trial) + to)]) - Power(right[channel][((1000 * trial) + from)..((1000 * trial) + to)]));

        Assert.True(Lead(PO7, 200, 750) > 100 * Math.Abs(Lead(PO7, 0, 90)));
        Assert.True(Lead(PO8, 200, 750) < 0);
    }

    [Fact]
    public void An_interruption_ends_tones_and_drops_later_stimuli()
    {
        double[][] eeg = Minus(Record(4, patient =>
        {
            Give(patient, 0, new(StimulusKind.Tone, 0, new HostTime(0), 60, 40), new(StimulusKind.Word, 0, new HostTime(2), 0.2));
            patient.Interrupt(new HostTime(1));
        }), Record(4, _ => { }));

        Assert.True(eeg[Cz][..250].Max() > 0.1);
        Assert.All(eeg[Cz][300..], value => Assert.Equal(0, value));
    }

    [Fact]
    public void An_absent_patient_shows_nothing() => Assert.Equal(Record(3, _ => { }), Record(3, patient =>
    {
        patient.Responds = false;
        Give(patient, 0, new(StimulusKind.Tone, 0, new HostTime(0), 3, 40), new(StimulusKind.Word, 0, new HostTime(1), 0.2));
    }));

    [Fact]
    public void Drift_changes_a_response_moderately()
    {
        Percept tone = new(StimulusKind.Tone, 0, new HostTime(0), 10, 40);
        double[][] drifted = Minus(Record(10, patient => { patient.Drift(); patient.Perceive(tone); }), Record(10, patient => patient.Drift()));

        Assert.InRange(Math.Abs((At(drifted[Cz], 40).Magnitude / At(Response(10, null, tone)[Cz], 40).Magnitude) - 1), 0.002, 0.2);
    }

    [Fact]
    public void Each_fault_shows_on_its_own_electrode()
    {
        double[][] eeg = Record(4, patient => Enum.GetValues<ElectrodeFault>().ToList().ForEach(fault => patient.SetFault((int)fault, fault)));

        Assert.Equal(Record(4, _ => { })[Fp1], eeg[(int)ElectrodeFault.None]);
        Assert.Single(eeg[(int)ElectrodeFault.Flat].Distinct());
        Assert.True(eeg[(int)ElectrodeFault.Railed].Min() > 4.5e6);
        Assert.True(At(eeg[(int)ElectrodeFault.Mains], 50).Magnitude > 300);
        Assert.True(Power(eeg[(int)ElectrodeFault.Muscle]) > 3000);
    }

    [Fact]
    public void Real_EEG_is_matched_by_site_resampled_and_looped_without_its_flat_end_or_a_step()
    {
        // T7 holds 7 Hz and Oz 3 Hz, on a large offset.
        int[] counts = [.. Enumerable.Range(0, 12 * 500).SelectMany(index => new[] { 7.03, 3.01 }
            .Select(hz => index >= 5000 ? 0 : 90_000 + (int)(1000 * Math.Sin(Math.Tau * hz * index / 500))))];
        var rest = new Recording("rest", new SignalFormat(["EEG T7", "Oz"], 500, 1), counts, []);

        double[][] eeg = Record(30, _ => { }, background: rest);

        Assert.True(eeg[T3].Chunk(Rate).Select(second => At(second, 7).Magnitude).Order().ElementAt(15) > 800);
        Assert.True(eeg[PO8].Chunk(Rate).Select(second => At(second, 3).Magnitude).Order().ElementAt(15) > 800);
        Assert.InRange(eeg[PO8].Zip(eeg[PO8][1..], (a, b) => Math.Abs(a - b)).Max(), 0, 160);
        Assert.Throws<InputException>(() => Record(1, _ => { }, background: rest with { Counts = counts[..2000] }));
    }

    [Fact]
    public void Measuring_allocates_nothing()
    {
        var patient = new VirtualPatient(PatientKind.Typical, Channels, Rate, 1);
        double[] frame = new double[Channels.Length];
        long before = 0;
        for (int sample = 0; sample < 60 * Rate; sample++)
        {
            before = sample == 30 * Rate ? GC.GetAllocatedBytesForCurrentThread() : before;
            if (sample % 100 == 0)
            {
                patient.Perceive(new((StimulusKind)(sample / 100 % 8), 0, new HostTime((double)sample / Rate), 1, 30));
            }

            patient.Measure(new HostTime((double)sample / Rate), frame);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_papers_sessions_are_balanced()
    {
        static string Tally(Recording eeg) =>
            string.Join(' ', eeg.Events.CountBy(mark => mark.Label.Split(':')[0]).Select(count => $"{count.Key}={count.Value}").Order());

        Assert.Equal("left=2 rest=2 right=2", Tally(PaperSessions.Dichotic(1, rounds: 2)));
        Assert.Equal("other=300 target=60", Tally(PaperSessions.Directions(1, blocksPerDirection: 1)));
        Assert.Equal("left=10 right=10", Tally(PaperSessions.CovertAttention(1, trials: 20)));
    }

    private static void Give(VirtualPatient patient, int? attending, params Percept[] percepts)
    {
        patient.Attending = attending;
        Array.ForEach(percepts, patient.Perceive);
    }

    private static double[][] Response(double seconds, int? attending, params Percept[] percepts) =>
        Minus(Record(seconds, patient => Give(patient, attending, percepts)), Record(seconds, _ => { }));

    private static double[][] Minus(double[][] a, double[][] b) => [.. a.Zip(b, (x, y) => x.Zip(y, (p, q) => p - q).ToArray())];

    private static double Power(double[] trace) => trace.Average(value => value * value) - Math.Pow(trace.Average(), 2);

    private static Complex At(double[] trace, double hz) =>
        trace.Select((value, index) => Complex.FromPolarCoordinates(2 * value / trace.Length, -Math.Tau * hz * index / Rate)).Aggregate(Complex.Add);

    private static double[][] Record(double seconds, Action<VirtualPatient> prepare, int seed = 1, Recording? background = null)
    {
        var patient = new VirtualPatient(PatientKind.Typical, Channels, Rate, seed, background);
        prepare(patient);
        double[][] frames = [.. Enumerable.Range(0, (int)(seconds * Rate)).Select(_ => new double[Channels.Length])];
        for (int sample = 0; sample < frames.Length; sample++)
        {
            patient.Measure(new HostTime((double)sample / Rate), frames[sample]);
        }

        return [.. Channels.Select((_, channel) => frames.Select(frame => frame[channel]).ToArray())];
    }
}
