using BciEdge.Core;
using BciEdge.Formats.Wav;

namespace BciEdge.Formats.Tests.Wav;

public class WavTests
{
    private static readonly float[] Stereo = [0, 0.5f, -0.25f, -1, 0.75f, 0.125f];

    [Fact]
    public void Every_encoding_that_SciPy_and_Python_write_is_read()
    {
        byte[][] files = Oracle.Ask<byte[][]>(
            """
            import base64, io, wave
            from scipy.io import wavfile
            x = np.array(data).reshape(-1, 2)
            files = [io.BytesIO() for _ in range(6)]
            for file, samples in zip(files, [(x * 128 + 128).astype('u1'), (x * 2**15).astype('i2'), (x * 2**31).astype('i4'), x.astype('f4'), x]):
                wavfile.write(file, 11025, samples)
            with wave.open(files[5], 'wb') as out:
                out.setparams((2, 3, 11025, 0, 'NONE', ''))
                out.writeframes(b''.join(int(v * 2**23).to_bytes(3, 'little', signed=True) for v in data))
            result = [base64.b64encode(file.getvalue()).decode() for file in files]
            """,
            Stereo);

        Assert.All(files.Select(file => WavReader.Parse(file, "x.wav")), sound =>
        {
            Assert.Equal(11_025, sound.SampleRateHz);
            Assert.Equal([Stereo.Ear(0), Stereo.Ear(1)], sound.Channels);
        });
    }

    [Fact]
    public void Python_reads_what_is_written_and_full_scale_does_not_wrap()
    {
        int[] read = Oracle.Ask<int[]>(
            """
            import base64, io, wave
            file = wave.open(io.BytesIO(base64.b64decode(data)))
            result = [file.getframerate(), file.getnchannels(), *np.frombuffer(file.readframes(9), 'i2')]
            """,
            Written([0.5f, -1, 1, 7]));

        Assert.Equal([48_000, 2, 16_384, -32_768, 32_767, 32_767], read);
    }

    [Fact]
    public void An_extensible_header_an_odd_chunk_and_an_unfinished_size_are_read()
    {
        byte[] plain = Written(Stereo);
        byte[] extension = [22, 0, 16, 0, 3, 0, 0, 0, 1, 0, .. new byte[14]];
        byte[] file =
        [
            .. plain[..16], 40, 0, 0, 0, 0xFE, 0xFF, .. plain[22..36], .. extension,
            .. "LIST"u8, 3, 0, 0, 0, 1, 2, 3, 0, .. "data"u8, 255, 255, 255, 255, .. plain[44..],
        ];

        Assert.Equal(Stereo.Ear(1), WavReader.Parse(file, "x.wav").Channels[1]);
    }

    [Theory]
    [InlineData(0, 73, "not a WAV")]
    [InlineData(20, 2, "encoding 2")]
    [InlineData(22, 6, "6 channels")]
    [InlineData(25, 0, "128 Hz")]
    [InlineData(36, 0, "ends before")]
    public void A_bad_file_is_refused_with_its_name_and_the_cause(int offset, byte value, string cause)
    {
        byte[] file = Written(Stereo);
        file[offset] = value;

        Assert.Matches($"^yes.wav: .*{cause}", Assert.Throws<InputException>(() => WavReader.Parse(file, "yes.wav")).Message);
    }

    [Fact]
    public void Missing_and_oversized_files_are_refused()
    {
        using var folder = new TempFolder();
        using (FileStream big = File.Create(folder.File("big.wav")))
        {
            big.SetLength(WavReader.LargestBytes + 1);
        }

        Assert.Contains("32 MB", Assert.Throws<InputException>(() => WavReader.Read(folder.File("big.wav"))).Message);
        Assert.Contains("no such file", Assert.Throws<InputException>(() => WavReader.Read(folder.File("no.wav"))).Message);
        Assert.Contains("folder", Assert.Throws<InputException>(() => WavReader.Read(folder.Path)).Message);
    }

    internal static byte[] Written(float[] stereo)
    {
        using var stream = new MemoryStream();
        var writer = new WavWriter(stream, stereo.Length / 2);
        writer.Write(stereo.AsSpan(0, 2));
        writer.Write(stereo.AsSpan(2));
        return stream.ToArray();
    }
}
