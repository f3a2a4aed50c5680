using BciEdge.Core.Stimuli;
using BciEdge.Devices.Speech;

namespace BciEdge.Devices.Tests.Speech;

public class EspeakVoiceTests
{
    private readonly EspeakVoice _english = new("en");

    [Theory]
    [InlineData("en", "Listen to the left.")]
    [InlineData("pt-BR", "Preste atenção à esquerda.")]
    public void Speech_is_centred_trimmed_and_at_the_reference_level(string language, string text)
    {
        Sound speech = new EspeakVoice(language).Render(text);
        float[] stereo = speech.Samples();

        Assert.InRange(speech.Seconds, 0.6, 2.5);
        Assert.Equal(stereo.Ear(0), stereo.Ear(1));
        Assert.Equal(Loudness.ReferenceRms, Loudness.Of(stereo), 0.001);
        Assert.InRange(stereo[..2000].Max(), 0.005, 1);
    }

    [Fact]
    public void Text_is_spoken_and_never_obeyed()
    {
        Assert.NotEmpty(_english.Speak("--version"));
        Assert.Equal(_english.Speak("  hello  "), _english.Speak("[[hello]]"));
        Assert.Equal(_english.Speak(" 0A hello"), _english.Speak("\u00010A hello"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    public void Nothing_to_say_gives_an_empty_sound(string text) => Assert.Equal(0, _english.Render(text).Frames);

    [Fact]
    public void An_unknown_language_is_named() =>
        Assert.Contains("'xx-nowhere'", Assert.Throws<DeviceException>(() => new EspeakVoice("xx-nowhere").Render("hello")).Message);
}
