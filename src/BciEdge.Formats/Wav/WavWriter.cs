using System.Buffers.Binary;
using System.Text;
using BciEdge.Core.Timing;

namespace BciEdge.Formats.Wav;

/// <summary>Streams 16-bit stereo PCM at the sound card's rate. The length is given first, so the stream need not seek.</summary>
public sealed class WavWriter
{
    /// <summary>RIFF counts bytes in 32 bits: a little over six hours.</summary>
    public const long MostFrames = (uint.MaxValue - HeaderBytes) / FrameBytes;

    private const int HeaderBytes = 44;
    private const int FrameBytes = 4;

    private readonly Stream _stream;
    private long _samplesLeft;

    /// <param name="stream">Stays the caller's to close.</param>
    public WavWriter(Stream stream, long frames)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frames);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(frames, MostFrames);
        _samplesLeft = 2 * frames;
        _stream = stream;
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write("RIFF"u8);
        writer.Write((uint)(HeaderBytes - 8 + (frames * FrameBytes)));
        writer.Write("WAVEfmt "u8);
        writer.Write(16); // the size of this chunk
        writer.Write((short)1); // PCM
        writer.Write((short)2); // channels
        writer.Write(AudioFrame.PerSecond);
        writer.Write(AudioFrame.PerSecond * FrameBytes);
        writer.Write((short)FrameBytes);
        writer.Write((short)16); // bits
        writer.Write("data"u8);
        writer.Write((uint)(frames * FrameBytes));
    }

    /// <summary>Appends interleaved samples. Any beyond the declared length are left out.</summary>
    public void Write(ReadOnlySpan<float> stereo)
    {
        stereo = stereo[..(int)Math.Min(stereo.Length, _samplesLeft)];
        _samplesLeft -= stereo.Length;
        byte[] bytes = new byte[2 * stereo.Length];
        for (int index = 0; index < stereo.Length; index++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(bytes.AsSpan(2 * index), short.CreateSaturating(MathF.Round(stereo[index] * 32768)));
        }

        _stream.Write(bytes);
    }
}
