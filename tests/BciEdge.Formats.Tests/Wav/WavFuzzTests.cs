using BciEdge.Core;
using BciEdge.Formats.Wav;

namespace BciEdge.Formats.Tests.Wav;

public class WavFuzzTests
{
    [Fact]
    public void A_damaged_file_gives_finite_samples_or_a_clear_error()
    {
        byte[] pcm = WavTests.Written(Listening.Sine(900, 0.001));
        byte[] floating = [.. pcm[..20], 3, .. pcm[21..34], 32, .. pcm[35..]];

        Fuzz.Run([pcm, floating], quickRounds: 5000, parse: file =>
        {
            Exception? error = Record.Exception(() =>
                Assert.All(WavReader.Parse(file, "x.wav").Channels.SelectMany(channel => channel), sample => Assert.True(float.IsFinite(sample))));
            Assert.True(error is null or InputException, $"{error}");
        });
    }
}
