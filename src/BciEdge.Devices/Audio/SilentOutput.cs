using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>Stands in where there is no sound card: its frames follow the host's clock, and nothing is heard.</summary>
internal sealed class SilentOutput(IClock clock) : ISoundOutput
{
    private const double LeadSeconds = 0.05;

    private readonly HostTime _origin = clock.Now;

    public string? Problem => null;

    public long Glitches => 0;

    public AudioFrame EarliestStart => default(AudioFrame) + (clock.Now - _origin + LeadSeconds);

    public HostTime TimeOf(AudioFrame frame) => _origin + (frame - default(AudioFrame));

    public void Play(Sound sound, AudioFrame start, float gain)
    {
    }

    public void Silence()
    {
    }

    public void Dispose()
    {
    }
}
