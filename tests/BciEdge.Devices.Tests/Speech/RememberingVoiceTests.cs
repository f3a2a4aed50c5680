using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Speech;

namespace BciEdge.Devices.Tests.Speech;

public class RememberingVoiceTests
{
    [Theory]
    [InlineData("a b a b a", "a b")]
    [InlineData("long long", "long long")]
    [InlineData("a b c d a e a b", "a b c d e b")]
    public void Only_the_latest_short_phrases_are_kept(string said, string rendered)
    {
        var slow = new SecondPerLetter();
        var voice = new RememberingVoice(slow);

        Assert.All(said.Split(' '), text => Assert.Equal(text.Length, voice.Render(text).Seconds));
        Assert.Equal(rendered.Split(' '), slow.Rendered);
    }

    [Fact]
    public void A_kept_phrase_does_not_hide_a_voice_that_has_failed()
    {
        var slow = new SecondPerLetter();
        var voice = new RememberingVoice(slow);
        voice.Render("a");
        slow.IsBroken = true;

        Assert.Throws<DeviceException>(() => voice.Render("b"));
        Assert.Throws<DeviceException>(() => voice.Render("a"));
    }

    private sealed class SecondPerLetter : IVoice
    {
        public List<string> Rendered { get; } = [];

        public bool IsBroken { get; set; }

        public Sound Render(string text)
        {
            Rendered.Add(text);
            return IsBroken ? throw new DeviceException("No voice.") : Clips.Centred(StimulusKind.Speech, 0, new float[text.Length * AudioFrame.PerSecond]);
        }
    }
}
