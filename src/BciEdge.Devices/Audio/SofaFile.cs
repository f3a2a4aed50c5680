using System.Runtime.InteropServices;
using BciEdge.Core;
using BciEdge.Core.Stimuli;

namespace BciEdge.Devices.Audio;

/// <summary>Head-related impulse responses from a SOFA file (AES69), read by libmysofa.</summary>
public static partial class SofaFile
{
    /// <summary>The KEMAR manikin, measured by Bill Gardner and Keith Martin (MIT Media Laboratory, 1994), as Debian ships it.</summary>
    public const string KemarPath = "/usr/share/libmysofa/default.sofa";

    private const string Library = "libmysofa.so.1";
    private const long LargestBytes = 256 << 20;
    private const int MostTaps = 1 << 15;

    /// <summary>KEMAR's own rate: at any other, libmysofa spends most of a second resampling every direction in the file.</summary>
    private const float RateHz = 44_100;

    /// <summary>The left and right responses for sources at ear height. Zero degrees is ahead, and negative is left.</summary>
    public static IReadOnlyList<Waveform> Read(string path, IReadOnlyList<int> degrees)
    {
        if (!NativeLibrary.TryLoad(Library, out _) || (path == KemarPath && !File.Exists(path)))
        {
            throw new DeviceException("The head-related filters need libmysofa: install the package libmysofa1.");
        }

        if (!File.Exists(path) || new FileInfo(path).Length is 0 or > LargestBytes)
        {
            throw new InputException($"{path}: expected a SOFA file of at most {LargestBytes >> 20} MB, or a folder of WAV files.");
        }

        nint sofa = Open(Path.GetFullPath(path), RateHz, out int taps, out int error);
        if (sofa == 0)
        {
            throw new InputException($"{path}: not a readable SOFA file of the SimpleFreeFieldHRIR convention (libmysofa error {error}).");
        }

        try
        {
            return taps is > 0 and <= MostTaps
                ? [.. degrees.Select(angle => Filters(sofa, taps, angle))]
                : throw new InputException($"{path}: its responses have {taps} taps, and at most {MostTaps} are supported.");
        }
        finally
        {
            Close(sofa);
        }
    }

    private static Waveform Filters(nint sofa, int taps, int degrees)
    {
        (float[] left, float[] right) = (new float[taps], new float[taps]);
        (float rightward, float ahead) = float.SinCosPi(degrees / 180f);
        GetFilter(sofa, ahead, -rightward, 0, left, right, out float leftDelay, out float rightDelay);

        // Minimum-phase sets keep the time difference apart from the responses, as a delay in samples.
        int difference = Math.Clamp((int)MathF.Round(leftDelay - rightDelay), -MostTaps, MostTaps);
        float[] gap = new float[Math.Abs(difference)];
        return new(difference > 0 ? [[.. gap, .. left], [.. right, .. gap]] : [[.. left, .. gap], [.. gap, .. right]], RateHz);
    }

    [LibraryImport(Library, EntryPoint = "mysofa_open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Open(string path, float sampleRate, out int taps, out int error);

    [LibraryImport(Library, EntryPoint = "mysofa_getfilter_float")]
    private static partial void GetFilter(
        nint sofa, float ahead, float leftward, float up, Span<float> left, Span<float> right, out float leftDelay, out float rightDelay);

    [LibraryImport(Library, EntryPoint = "mysofa_close")]
    private static partial void Close(nint sofa);
}
