using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Audio;

namespace BciEdge.Simulation.Bedside;

/// <summary>A sound card in virtual time, with a crystal of its own. It renders nothing.</summary>
public sealed class VirtualSoundCard(IClock clock) : ISoundOutput
{
    private const double FramesPerHostSecond = AudioFrame.PerSecond * (1 + 80e-6);
    private const double LatencySeconds = 0.05;

    public string? Problem { get; set; }

    public long Glitches { get; set; }

    /// <summary>When the last sound that is playing or scheduled ends.</summary>
    public HostTime SilentFrom { get; private set; }

    public AudioFrame EarliestStart => new((long)((clock.Now.Seconds + LatencySeconds) * FramesPerHostSecond));

    public HostTime TimeOf(AudioFrame frame) => new(frame.Index / FramesPerHostSecond);

    public void Play(Sound sound, AudioFrame start, float gain) =>
        SilentFrom = new HostTime(Math.Max(SilentFrom.Seconds, TimeOf(start + sound.Seconds).Seconds));

    public void Silence() => SilentFrom = new HostTime(Math.Min(SilentFrom.Seconds, clock.Now.Seconds + LatencySeconds));

    public void Dispose()
    {
    }
}
