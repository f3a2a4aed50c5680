using System.Runtime.InteropServices;

namespace BciEdge.Devices.Audio;

/// <summary>The calls of portaudio.h (V19) that the box needs. C's unsigned long is a <see cref="nuint"/> on Linux.</summary>
internal static unsafe partial class PortAudio
{
    public const string Library = "libportaudio.so.2";
    public const nuint Float32 = 1;
    public const nuint OutputUnderflow = 4;
    public const int Continue = 0;
    public const int AlsaHostApi = 8;

    [LibraryImport(Library, EntryPoint = "Pa_Initialize")]
    public static partial int Initialize();

    [LibraryImport(Library, EntryPoint = "Pa_Terminate")]
    public static partial int Terminate();

    [LibraryImport(Library, EntryPoint = "Pa_GetDeviceCount")]
    public static partial int GetDeviceCount();

    [LibraryImport(Library, EntryPoint = "Pa_GetDeviceInfo")]
    public static partial DeviceInfo* GetDeviceInfo(int device);

    [LibraryImport(Library, EntryPoint = "Pa_HostApiTypeIdToHostApiIndex")]
    public static partial int HostApiIndex(int type);

    [LibraryImport(Library, EntryPoint = "Pa_OpenStream")]
    public static partial int OpenStream(
        out nint stream,
        StreamParameters* input,
        StreamParameters* output,
        double sampleRate,
        nuint framesPerBuffer,
        nuint flags,
        delegate* unmanaged<float*, float*, nuint, CallbackTimes*, nuint, nint, int> callback,
        nint userData);

    [LibraryImport(Library, EntryPoint = "Pa_StartStream")]
    public static partial int StartStream(nint stream);

    /// <summary>Aborts the stream first if it is running.</summary>
    [LibraryImport(Library, EntryPoint = "Pa_CloseStream")]
    public static partial int CloseStream(nint stream);

    [LibraryImport(Library, EntryPoint = "PaAlsa_EnableRealtimeScheduling")]
    public static partial void EnableRealtimeScheduling(nint stream, int enable);

    /// <summary>Throws <see cref="DeviceException"/> if a call's result is an error.</summary>
    public static void Check(int result, string failure)
    {
        if (result < 0)
        {
            throw new DeviceException($"{failure}: {Marshal.PtrToStringUTF8(GetErrorText(result))}.");
        }
    }

    [LibraryImport(Library, EntryPoint = "Pa_GetErrorText")]
    private static partial nint GetErrorText(int error);

    /// <summary>The leading fields of PaDeviceInfo.</summary>
    public readonly record struct DeviceInfo(int Version, nint Name, int HostApi, int InputChannels, int OutputChannels);

    public readonly record struct StreamParameters(int Device, int Channels, nuint Format, double LatencySeconds, nint HostSpecific = 0);

    public readonly record struct CallbackTimes(double Adc, double Current, double Dac);
}
