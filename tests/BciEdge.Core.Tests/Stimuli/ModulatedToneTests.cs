using BciEdge.Core.Stimuli;

namespace BciEdge.Core.Tests.Stimuli;

public class ModulatedToneTests
{
    [Fact]
    public void The_envelope_is_a_full_raised_cosine_by_SciPy()
    {
        float[] stereo = new ModulatedTone(1, 2000, 39.2578125, 1).Samples();

        double worst = Oracle.Ask<double>(
            """
            from scipy.signal import hilbert
            envelope = np.abs(hilbert(data))
            wanted = envelope.max() * (1 - np.cos(2 * np.pi * 39.2578125 * np.arange(len(data)) / 48000)) / 2
            result = np.abs(envelope - wanted)[4800:-4800].max() / envelope.max()
            """,
            stereo.Ear(1));

        Assert.InRange(worst, 0, 1e-3);
        Assert.All(stereo.Ear(0), sample => Assert.Equal(0, sample));
    }

    [Fact]
    public void A_tone_has_the_reference_level_and_silent_ends()
    {
        float[] left = new ModulatedTone(0, 500, 31, 2.016).Samples().Ear(0);

        Assert.Equal(Loudness.ReferenceRms, Math.Sqrt(left.Average(sample => sample * sample)), 0.001);
        Assert.All([.. left[..5], .. left[^5..]], (float sample) => Assert.InRange(sample, -0.003f, 0.003f));
    }

    [Fact]
    public void The_phase_holds_after_an_hour()
    {
        var tone = new ModulatedTone(0, 500, 31, 4000);
        (float[] early, float[] late) = (new float[960], new float[960]);

        tone.AddTo(early, 48_000, 1);
        tone.AddTo(late, 3600L * 48_000, 1);

        Assert.All(early.Zip(late), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }
}
