namespace BciEdge.Core.Stimuli;

/// <summary>An immutable stereo sound at <see cref="Timing.AudioFrame.PerSecond"/>. Its peak is at most 1, and it starts and ends without a click.</summary>
public abstract class Sound(StimulusKind kind, int option)
{
    public StimulusKind Kind => kind;

    public int Option => option;

    public abstract long Frames { get; }

    public double Seconds => Frames / (double)Timing.AudioFrame.PerSecond;

    /// <summary>Adds the frames from <paramref name="firstFrame"/> on to interleaved stereo samples. Runs in the audio callback.</summary>
    public abstract void AddTo(Span<float> stereo, long firstFrame, float gain);
}
