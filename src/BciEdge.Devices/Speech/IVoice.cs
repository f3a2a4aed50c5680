using BciEdge.Core.Stimuli;

namespace BciEdge.Devices.Speech;

public interface IVoice
{
    /// <summary>Renders guidance, the same in both ears. Slow, so never called on the signal path. Throws <see cref="DeviceException"/>.</summary>
    Sound Render(string text);
}
