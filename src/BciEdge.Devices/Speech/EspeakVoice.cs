using System.Buffers.Binary;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using BciEdge.Core.Stimuli;

namespace BciEdge.Devices.Speech;

/// <summary>Speaks through espeak-ng, in a child process, so that its memory and its faults stay outside the service.</summary>
/// <param name="language">A voice of espeak-ng, such as "en" or "pt-BR", with a variant if wanted: "en+f3".</param>
public sealed class EspeakVoice(string language, int wordsPerMinute = 185) : IVoice
{
    /// <summary>About half a minute of speech. Longer text is cut.</summary>
    public const int MostCharacters = 500;

    private const int HeaderBytes = 44;
    private const int RateOffset = 24;
    private const int TimeLimitMilliseconds = 20_000;

    public Sound Render(string text) => Clips.Centred(StimulusKind.Speech, 0, Speak(text));

    /// <summary>Trimmed mono samples at the sound card's rate; none for text with nothing to say.</summary>
    public float[] Speak(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return [];
        }

        byte[] wav = Run(AsPlainText(text));
        if (wav.Length <= HeaderBytes)
        {
            return [];
        }

        ReadOnlySpan<short> pcm = MemoryMarshal.Cast<byte, short>(wav.AsSpan(HeaderBytes));
        float[] samples = new float[pcm.Length];
        for (int index = 0; index < samples.Length; index++)
        {
            samples[index] = pcm[index] / 32768f;
        }

        return Clips.Trim(new Waveform([samples], BinaryPrimitives.ReadInt32LittleEndian(wav.AsSpan(RateOffset))).AtCardRate(0));
    }

    /// <summary>espeak-ng obeys commands that begin with a control character, and reads double square brackets as phonemes.</summary>
    private static string AsPlainText(string text) =>
        string.Concat(text.Take(MostCharacters).Select(letter => char.IsControl(letter) || letter is '[' or ']' ? ' ' : letter));

    private byte[] Run(string text)
    {
        // The text goes to standard input, where it cannot be taken for an option. "-b 1" says that it is UTF-8.
        string[] arguments = ["-v", language.ToLowerInvariant(), "-s", $"{wordsPerMinute}", "-b", "1", "-z", "--stdin", "--stdout"];
        var start = new ProcessStartInfo("espeak-ng", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process espeak = Process.Start(start)!;
            using var limit = new CancellationTokenSource(TimeLimitMilliseconds);
            using CancellationTokenRegistration kill = limit.Token.Register(espeak.Kill);
            using var wav = new MemoryStream();
            espeak.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(text + "\n"));
            espeak.StandardInput.Close();
            espeak.StandardOutput.BaseStream.CopyTo(wav);
            espeak.WaitForExit();
            return espeak.ExitCode == 0 ? wav.ToArray() : throw Failure(espeak.StandardError.ReadToEnd().Trim());
        }
        catch (Win32Exception error)
        {
            throw new DeviceException("There is no voice to speak with: install the package espeak-ng.", error);
        }
        catch (IOException error)
        {
            throw Failure(error.Message);
        }
    }

    private DeviceException Failure(string cause) =>
        new($"espeak-ng cannot speak '{language}': {(cause.Length == 0 ? "it did not finish." : cause)}");
}
