using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Tests.Stimuli;

public class MixerTests
{
    private readonly Mixer _mixer = new();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Sounds_land_on_their_frames_whatever_the_block_sizes(int seed)
    {
        var random = new Random(seed);
        float[] wanted = new float[2 * 20_000];
        foreach (Sound sound in new Sound[] { Clips.Click(0), new ModulatedTone(1, 2000, 39, 0.2), Beep.Of() })
        {
            int start = random.Next(10_000);
            sound.AddTo(wanted.AsSpan(2 * start), 0, 0.5f);
            Assert.True(_mixer.Play(sound, new AudioFrame(start), 0.5f));
        }

        var heard = new List<float>();
        while (heard.Count < wanted.Length)
        {
            heard.AddRange(Render(random.Next(1, 700)));
        }

        Assert.All(wanted.Zip(heard), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.Equal(0, _mixer.Count);
    }

    [Fact]
    public void A_late_sound_is_reported_and_played_whole()
    {
        Render(100);

        Assert.False(_mixer.Play(Clips.Click(0), new AudioFrame(99), 1));
        Assert.Equal(Clips.Click(0).Samples(), Render((int)Clips.Click(0).Frames));
    }

    [Theory]
    [InlineData(0.2f, 0.2f)]
    [InlineData(50, 1)]
    [InlineData(-3, 0)]
    [InlineData(float.NaN, 0)]
    public void No_pile_of_sounds_passes_the_cap(float gain, float cap)
    {
        for (int sound = 0; sound < 30; sound++)
        {
            _mixer.Play(Beep.Of(), default, gain);
        }

        Assert.Equal(cap, Render(4800).Max(Math.Abs));
    }

    [Fact]
    public void Silence_fades_without_a_step_and_drops_what_was_to_come()
    {
        _mixer.Play(new Clip(StimulusKind.Speech, 0, Enumerable.Repeat(0.5f, 96_000).ToArray()), default, 1);
        _mixer.Play(Beep.Of(), new AudioFrame(1100), 1);
        float[] before = Render(1000);

        _mixer.Silence();
        float[] fade = Render(100);
        _mixer.Silence();
        float[] left = ((float[])[.. before, .. fade, .. Render(5000)]).Ear(0);

        Assert.InRange(left.Zip(left[1..], (a, b) => Math.Abs(a - b)).Max(), 0, 0.003);
        Assert.All(left[1480..], sample => Assert.Equal(0, sample));
    }

    private float[] Render(int frames)
    {
        float[] stereo = new float[2 * frames];
        _mixer.Render(stereo);
        return stereo;
    }
}
