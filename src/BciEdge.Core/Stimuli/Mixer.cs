using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>
/// Sums sounds placed by frame count into one endless stereo stream. One thread uses it, and it allocates nothing while it holds at most
/// <see cref="Capacity"/> sounds.
/// </summary>
public sealed class Mixer
{
    public const int Capacity = 256;

    private const int FadeFrames = AudioFrame.PerSecond / 100;

    private readonly List<Voice> _voices = new(Capacity);
    private readonly float[] _fading = new float[2 * FadeFrames];
    private int _faded = 2 * FadeFrames;
    private float _fadingCeiling;

    /// <summary>The next frame to be rendered.</summary>
    public AudioFrame Position { get; private set; }

    /// <summary>The sounds that are playing or still to come.</summary>
    public int Count => _voices.Count;

    /// <summary>Schedules a sound at a gain of 0 to 1. False if its start has passed: it then plays at once, and whole.</summary>
    public bool Play(Sound sound, AudioFrame start, float gain)
    {
        _voices.Add(new(sound, Math.Max(start.Index, Position.Index), gain > 0 ? Math.Min(gain, 1) : 0));
        return start.Index >= Position.Index;
    }

    /// <summary>Fades out what is playing within 10 ms, and drops what is scheduled.</summary>
    public void Silence()
    {
        Span<float> tail = stackalloc float[_fading.Length];
        _fadingCeiling = Mix(tail, startsBefore: Position.Index);
        for (int index = 0; index < tail.Length; index++)
        {
            _fading[index] = tail[index] * (1 - ((index / 2) + 1f) / FadeFrames);
        }

        _faded = 0;
        _voices.Clear();
    }

    /// <summary>Overwrites interleaved stereo samples with the next frames.</summary>
    public void Render(Span<float> stereo)
    {
        long end = Position.Index + (stereo.Length / 2);
        Mix(stereo, startsBefore: end);
        _faded = Math.Min(_fading.Length, _faded + stereo.Length);
        Position = new(end);
        for (int index = _voices.Count - 1; index >= 0; index--)
        {
            if (_voices[index].Start + _voices[index].Sound.Frames <= end)
            {
                _voices.RemoveAt(index);
            }
        }
    }

    /// <summary>However many sounds overlap, the sum is held to the peak that the loudest of them could reach alone, which is returned.</summary>
    private float Mix(Span<float> stereo, long startsBefore)
    {
        stereo.Clear();
        _fading.AsSpan(_faded, Math.Min(stereo.Length, _fading.Length - _faded)).CopyTo(stereo);
        float ceiling = _faded < _fading.Length ? _fadingCeiling : 0;
        foreach (Voice voice in _voices)
        {
            if (voice.Start < startsBefore)
            {
                long wait = voice.Start - Position.Index;
                voice.Sound.AddTo(stereo[(2 * (int)Math.Max(0, wait))..], Math.Max(0, -wait), voice.Gain);
                ceiling = Math.Max(ceiling, voice.Gain);
            }
        }

        foreach (ref float sample in stereo)
        {
            sample = float.IsNaN(sample) ? 0 : Math.Clamp(sample, -ceiling, ceiling);
        }

        return ceiling;
    }

    private readonly record struct Voice(Sound Sound, long Start, float Gain);
}
