using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>A recording of fixed length from a sound input, with the host time of its frames. Read it once the stream is closed.</summary>
internal sealed class Capture(double seconds)
{
    private readonly List<(int Frame, HostTime At)> _stamps = new((int)(seconds * 200));
    private readonly float[] _samples = new float[(int)(seconds * AudioFrame.PerSecond)];
    private int _length;

    public ReadOnlySpan<float> Samples => _samples.AsSpan(0, _length);

    /// <param name="at">When the first of the frames reached the converter, or later.</param>
    public void Append(ReadOnlySpan<float> mono, HostTime at)
    {
        if (mono.TryCopyTo(_samples.AsSpan(_length)))
        {
            _stamps.Add((_length, at));
            _length += mono.Length;
        }
    }

    /// <summary>The host time of frame 0 as the stamps around an instant imply it, which follows the card's drift. Null without any.</summary>
    public HostTime? OriginNear(HostTime instant)
    {
        HostTime[] origins =
        [
            .. _stamps.Where(stamp => Math.Abs(stamp.At - instant) < 0.3)
                .Select(stamp => stamp.At - stamp.Frame / (double)AudioFrame.PerSecond).OrderBy(origin => origin.Seconds),
        ];

        // Stamps err on the late side, so a low quantile is nearer the truth than the mean.
        return origins.Length == 0 ? null : origins[origins.Length / 5];
    }
}
