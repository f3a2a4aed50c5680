using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>Headphones on one endless stream, where sounds are placed by frame count. One thread calls it, and no call blocks.</summary>
public interface ISoundOutput : IDisposable
{
    /// <summary>Why nothing can be heard, in words for the user; null while the stream runs and its clock is known.</summary>
    string? Problem { get; }

    /// <summary>The audio library is stuck inside a call, and only a new process can play again.</summary>
    bool NeedsRestart => false;

    /// <summary>Rises with every underflow, late sound or restart: anything that makes the onsets of a running trial untrue.</summary>
    long Glitches { get; }

    /// <summary>The first frame at which a sound given now is sure to start on time.</summary>
    AudioFrame EarliestStart { get; }

    /// <summary>When a frame leaves the converter, by the current fit.</summary>
    HostTime TimeOf(AudioFrame frame);

    void Play(Sound sound, AudioFrame start, float gain);

    /// <summary>Fades out what is playing and drops what is scheduled, within 100 ms.</summary>
    void Silence();
}
