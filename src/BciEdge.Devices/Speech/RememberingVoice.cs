using BciEdge.Core.Stimuli;

namespace BciEdge.Devices.Speech;

/// <summary>Keeps the latest short phrases. The same few frame every question, and rendering them would cost more than decoding it.</summary>
public sealed class RememberingVoice(IVoice voice) : IVoice
{
    /// <summary>A second of sound takes 0.4 MB.</summary>
    private const double KeptSeconds = 4;
    private const double LongestPhraseSeconds = 1.5;

    private readonly Lock _lock = new();

    /// <summary>The latest comes last.</summary>
    private readonly OrderedDictionary<string, Sound> _kept = [];

    public Sound Render(string text)
    {
        Sound sound = Take(text) ?? RenderAnew(text);
        if (sound.Seconds is > 0 and <= LongestPhraseSeconds)
        {
            Keep(text, sound);
        }

        return sound;
    }

    private Sound RenderAnew(string text)
    {
        try
        {
            return voice.Render(text);
        }
        catch (DeviceException)
        {
            // A kept phrase would pass for a voice that works again, and a question could follow words that nobody heard.
            lock (_lock)
            {
                _kept.Clear();
            }

            throw;
        }
    }

    private Sound? Take(string text)
    {
        lock (_lock)
        {
            return _kept.Remove(text, out Sound? sound) ? sound : null;
        }
    }

    private void Keep(string text, Sound sound)
    {
        lock (_lock)
        {
            _kept[text] = sound;
            while (_kept.Values.Sum(kept => kept.Seconds) > KeptSeconds)
            {
                _kept.RemoveAt(0);
            }
        }
    }
}
