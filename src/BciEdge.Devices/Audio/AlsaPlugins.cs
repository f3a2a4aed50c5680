using System.Runtime.InteropServices;

namespace BciEdge.Devices.Audio;

/// <summary>PortAudio opens every device that ALSA defines in order to list it, and the plug-ins that this loads stay loaded.</summary>
internal static unsafe partial class AlsaPlugins
{
    private const string Library = "libasound.so.2";

    // A Dolby encoder and a resampler. Neither is ever the headphones, and they bring in 90 libraries and 15 MB of FFmpeg.
    private static readonly string[] Heavy = ["pcm.a52", "pcm.lavrate"];

    /// <summary>Takes the heavy ones out of this process's copy of ALSA's configuration.</summary>
    public static void LeaveOutHeavy()
    {
        if (!NativeLibrary.TryLoad(Library, out nint alsa) || Update() < 0)
        {
            return;
        }

        nint root = *(nint*)NativeLibrary.GetExport(alsa, "snd_config");
        foreach (string key in Heavy)
        {
            if (Search(root, key, out nint node) == 0)
            {
                _ = Delete(node);
            }
        }
    }

    [LibraryImport(Library, EntryPoint = "snd_config_update")]
    private static partial int Update();

    [LibraryImport(Library, EntryPoint = "snd_config_search", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Search(nint config, string key, out nint node);

    [LibraryImport(Library, EntryPoint = "snd_config_delete")]
    private static partial int Delete(nint node);
}
