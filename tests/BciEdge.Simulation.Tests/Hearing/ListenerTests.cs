using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Simulation.Hearing;
using BciEdge.Simulation.Patients;

namespace BciEdge.Simulation.Tests.Hearing;

public class ListenerTests
{
    private readonly Mixer _mixer = new();
    private readonly List<(int Ear, DetectedStimulus Stimulus)> _found = [];

    [Theory]
    [InlineData(0, 500, 31.03)]
    [InlineData(1, 2000, 39.23)]
    [InlineData(0, 2000, 17)]
    public void A_tones_rate_and_phase_are_heard(int ear, double carrierHz, double rateHz)
    {
        Play(new ModulatedTone(ear, carrierHz, rateHz, 5), 0.1234);

        Listen(new Listener(StimulusKind.Tone, () => null), 4);

        DetectedStimulus tone = _found[^1].Stimulus;
        Assert.All(_found, item => Assert.Equal(ear, item.Ear));
        Assert.Equal(rateHz, tone.RateHz, 0.01);
        Assert.Equal((3.9 - 0.1234) * rateHz, (3.9 - tone.OnsetSeconds) * tone.RateHz, 0.01);
    }

    [Fact]
    public void Words_are_heard_to_a_millisecond_and_speech_is_not_taken_for_one()
    {
        Play(Beep.Of(), 0);
        int[] order = [0, 1, 1, 0];
        Assert.All(order, (ear, index) => Play(Word(ear), 0.5 + (0.275 * index)));

        Listen(new Listener(StimulusKind.Word, () => null), 2);

        Assert.Equal(order, _found.Select(item => item.Ear));
        Assert.All(_found, (item, index) => Assert.Equal(0.5 + (0.275 * index), item.Stimulus.OnsetSeconds, 0.001));
    }

    [Theory]
    [InlineData(StimulusKind.Tone)]
    [InlineData(StimulusKind.Word)]
    public void A_lone_stream_is_a_cue_and_speech_ends_it(StimulusKind kind)
    {
        int? intent = null;
        var listener = new Listener(kind, () => intent);
        int? Trial(int? cue)
        {
            Play(Beep.Of(), 0.3);
            foreach ((int? ear, double seconds) in new[] { (cue, 0.6), (cue, 1.2), (0, 2), (1, 2.275), (1, 2.55), (0, 2.825) })
            {
                if (ear is { } option)
                {
                    Play(kind == StimulusKind.Word ? Word(option) : new ModulatedTone(option, 500, 31, 0.15), seconds);
                }
            }

            Listen(listener, 3.2);
            return listener.Attending;
        }

        Assert.Equal([1, null, 0], new[] { Trial(1), Trial(null), Trial(0) });
        intent = 1;
        Assert.Equal(1, Trial(null));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void One_word_alone_is_a_cue_whichever_ear_then_begins(int begins)
    {
        var listener = new Listener(StimulusKind.Word, () => 0);
        Play(Word(1), 0.3);
        Play(Word(begins), 1.6);
        Play(Word(1 - begins), 1.875);

        Listen(listener, 2.2);

        Assert.Equal(1, listener.Attending);
    }

    [Fact]
    public void Onsets_are_reported_on_the_patients_own_sample_axis()
    {
        var onsets = new List<double>();
        var clock = new VirtualClock();
        var scalp = new ListeningPatient(
            new VirtualPatient(PatientKind.Strong, ["Cz"], 250, 1), StimulusKind.Word, () => 0, (_, onset) => onsets.Add(onset.Index));
        Play(Word(0), 4);
        Play(Word(1), 6);

        scalp.Listen(new Capture(_mixer, clock, scalp, sampleRateHz: 251.25), clock);

        Assert.Equal([1005, 1507.5], onsets, (wanted, heard) => Math.Abs(wanted - heard) < 0.25);
    }

    private static Clip Word(int ear) => Clips.OneEar(StimulusKind.Word, ear, Listening.Sine(220, 0.25));

    private void Play(Sound sound, double seconds) => _mixer.Play(sound, _mixer.Position + seconds, 0.1f);

    private void Listen(Listener listener, double seconds)
    {
        float[] block = new float[2 * Listener.BlockFrames];
        for (int millisecond = 0; millisecond < 1000 * seconds; millisecond++)
        {
            _mixer.Render(block);
            listener.Take(block, (ear, heard) => _found.Add((ear, heard)));
        }
    }

    /// <summary>Seven seconds of audio in reads that are no whole number of milliseconds, with the amplifier sampling in between.</summary>
    private sealed class Capture(Mixer mixer, VirtualClock clock, IScalp scalp, double sampleRateHz) : MemoryStream
    {
        private long _samples;

        public override int Read(byte[] buffer, int offset, int count)
        {
            float[] stereo = new float[2 * 500];
            mixer.Render(stereo);
            Buffer.BlockCopy(stereo, 0, buffer, offset, 4 * stereo.Length);
            for (clock.Advance(500.0 / AudioFrame.PerSecond); _samples <= clock.Now.Seconds * sampleRateHz; _samples++)
            {
                scalp.Measure(new HostTime(_samples / sampleRateHz), new double[1]);
            }

            return clock.Now.Seconds < 7 ? 4 * stereo.Length : 0;
        }
    }
}
