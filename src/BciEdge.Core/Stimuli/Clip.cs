using System.Numerics.Tensors;

namespace BciEdge.Core.Stimuli;

/// <summary>A sound held as interleaved stereo samples.</summary>
public sealed class Clip(StimulusKind kind, int option, ReadOnlyMemory<float> samples) : Sound(kind, option)
{
    public override long Frames => samples.Length / 2;

    public override void AddTo(Span<float> stereo, long firstFrame, float gain)
    {
        ReadOnlySpan<float> rest = samples.Span[(int)Math.Min(2 * firstFrame, samples.Length)..];
        int length = Math.Min(rest.Length, stereo.Length);
        TensorPrimitives.MultiplyAdd(rest[..length], gain, stereo[..length], stereo[..length]);
    }
}
