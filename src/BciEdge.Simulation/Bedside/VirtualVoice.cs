using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Speech;

namespace BciEdge.Simulation.Bedside;

/// <summary>Speech that carries its text, for the virtual patient to understand.</summary>
/// <param name="real">Makes it audible too. Without one it is silent, and as long as the real voice would be.</param>
public sealed class VirtualVoice(IVoice? real = null) : IVoice
{
    // A little slower than espeak-ng at the box's rate.
    private const double SecondsPerLetter = 0.065;
    private const double SecondsPerSentence = 0.25;

    public Sound Render(string text) =>
        new SpokenText(text, real?.Render(text) ?? new SilentSound(StimulusKind.Speech, 0, SecondsPerSentence + (SecondsPerLetter * text.Length)));
}

internal sealed class SpokenText(string text, Sound audible) : Sound(StimulusKind.Speech, 0)
{
    public string Text => text;

    public override long Frames => audible.Frames;

    public override void AddTo(Span<float> stereo, long firstFrame, float gain) => audible.AddTo(stereo, firstFrame, gain);
}

/// <summary>Stands for a sound in virtual time, where only its identity and length matter.</summary>
public sealed class SilentSound(StimulusKind kind, int option, double seconds) : Sound(kind, option)
{
    public override long Frames => (long)(seconds * AudioFrame.PerSecond);

    public override void AddTo(Span<float> stereo, long firstFrame, float gain)
    {
    }
}
