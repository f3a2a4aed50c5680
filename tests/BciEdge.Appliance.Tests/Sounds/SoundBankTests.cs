using BciEdge.Appliance.Sounds;
using BciEdge.Core;
using BciEdge.Core.Stimuli;
using BciEdge.Formats.Wav;

namespace BciEdge.Appliance.Tests.Sounds;

public sealed class SoundBankTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("yes", "no", "en")]
    [InlineData("sim", "não", "pt-BR")]
    public void Words_are_brief_prompt_equally_loud_and_in_opposite_ears(string yes, string no, string language)
    {
        Assert.All(SoundBank.Words(yes, no, language, null, null), (word, option) =>
        {
            float[] stereo = word.Samples();
            Assert.Equal((StimulusKind.Word, option), (word.Kind, word.Option));
            Assert.InRange(word.Seconds, 0.15, SoundBank.WordSeconds);
            Assert.Equal(Loudness.ReferenceRms, Loudness.Of(stereo), 0.001);
            Assert.InRange(stereo[..960].Max(Math.Abs), 0.003, 1);
            Assert.All(stereo.Ear(1 - option), sample => Assert.Equal(0, sample));
        });
    }

    [Fact]
    public void A_familys_slow_quiet_recording_is_trimmed_shortened_and_matched()
    {
        string path = Save("yes.wav", [], [.. new float[30_000], .. Listening.Sine(200, 0.5, peak: 0.02), .. new float[30_000]]);

        Sound yes = SoundBank.Words("yes", "no", "en", path, null)[0];

        Assert.Equal(SoundBank.WordSeconds, yes.Seconds);
        Assert.Equal(Loudness.ReferenceRms * Math.Sqrt(2), yes.Samples()[..960].Max(), 0.005);
    }

    [Theory]
    [InlineData(0, "0.00 s")]
    [InlineData(0.5, "2.00 s")]
    public void A_silent_or_long_recording_is_refused(double peak, string cause)
    {
        string path = Save("no.wav", Listening.Sine(200, 2, peak: peak), []);

        Assert.Matches($"no.wav: .*{cause}", Assert.Throws<InputException>(() => SoundBank.Words("yes", "no", "en", null, path)).Message);
    }

    [Fact]
    public void Each_direction_has_the_time_and_level_difference_of_its_side()
    {
        Sound[] sounds = SoundBank.Directions(null, 0.3);

        double[][] cues = Cues(sounds);

        Assert.All(cues, (cue, option) =>
        {
            // Woodworth's spherical head of radius 8.75 cm.
            double lateral = Math.Asin(double.SinPi(DirectionalNoise.Degrees[option] / 180.0));
            Assert.Equal(0.0875 / 343 * (lateral + Math.Sin(lateral)), cue[0], 0.0001);
            Assert.InRange(cue[1] * Math.Sign(lateral), 3, 25);
            Assert.Equal(Loudness.ReferenceRms, Loudness.Of(sounds[option].Samples()), 0.001);
        });
        Assert.NotEqual(cues[0][1], cues[2][1], 0.5);
    }

    [Fact]
    public void A_persons_own_responses_load_from_a_folder()
    {
        float[] near = [0.8f, .. new float[99]];
        float[] far = [.. new float[24], 0.4f];
        foreach (int degrees in new[] { 30, 90, 150 })
        {
            Save($"left{degrees}.wav", near, far);
            Save($"right{degrees}.wav", far, near);
        }

        Assert.All(Cues(SoundBank.Directions(_folder.Path, 0.1)), (cue, option) =>
        {
            Assert.Equal(option < 3 ? -0.0005 : 0.0005, cue[0], 1e-6);
            Assert.Equal(option < 3 ? -6 : 6, cue[1], 0.1);
        });
    }

    [Fact]
    public void Missing_and_damaged_filters_are_named()
    {
        Assert.Contains("left150.wav", Assert.Throws<InputException>(() => SoundBank.Directions(_folder.Path, 0.3)).Message);
        Assert.Contains("me.sofa", Assert.Throws<InputException>(() => SoundBank.Directions(_folder.Write("me.sofa", "text"), 0.3)).Message);
    }

    /// <summary>By how many seconds and decibels the right ear leads in each sound's WAV file.</summary>
    private double[][] Cues(Sound[] sounds) => Oracle.Ask<double[][]>(
        """
        from scipy import signal
        from scipy.io import wavfile
        result = []
        for path in data:
            rate, stereo = wavfile.read(path)
            left, right = signal.sosfilt(signal.butter(4, 3000, fs=rate, output='sos'), stereo.T)
            lag = signal.correlate(left, right).argmax() - (len(left) - 1)
            result.append([lag / rate, 20 * np.log10(stereo[:, 1].std() / stereo[:, 0].std())])
        """,
        sounds.Select(sound => Save($"{sound.Option}.wav", sound.Samples().Ear(0), sound.Samples().Ear(1))).ToArray());

    private string Save(string name, float[] left, float[] right)
    {
        int frames = Math.Max(left.Length, right.Length);
        using FileStream file = File.Create(_folder.File(name));
        new WavWriter(file, frames).Write([.. Enumerable.Range(0, 2 * frames).Select(at => (at % 2 == 0 ? left : right).ElementAtOrDefault(at / 2))]);
        return file.Name;
    }
}
