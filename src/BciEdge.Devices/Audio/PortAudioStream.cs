using System.Runtime.InteropServices;
using BciEdge.Core.Timing;

namespace BciEdge.Devices.Audio;

/// <summary>A running output stream that draws its frames from a feed. Opening and closing can hang when a USB card is pulled.</summary>
internal sealed unsafe class PortAudioStream : IDisposable
{
    /// <summary>Rides out a garbage collection, and with one buffer on top still lets a stop press be heard within 100 ms.</summary>
    public const double LatencySeconds = 0.04;

    // Waking costs more than mixing, so buffers are long: 21 ms. At exactly 20, PulseAudio asks for a frame or two more each time,
    // and every buffer takes two writes.
    private const int FramesPerBuffer = 1024;

    private readonly PortAudioLibrary _library;
    private GCHandle<SoundFeed> _feed;
    private nint _stream;

    private PortAudioStream(SoundFeed feed)
    {
        _library = PortAudioLibrary.Load();
        _feed = new(feed);
    }

    public static PortAudioStream Open(string name, SoundFeed feed)
    {
        var opened = new PortAudioStream(feed);
        try
        {
            opened.Start(opened._library.FindOutput(name));
            return opened;
        }
        catch (DeviceException)
        {
            opened.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        if (_stream != 0)
        {
            _ = PortAudio.CloseStream(_stream);
        }

        _library.Dispose();
        _feed.Dispose();
    }

    [UnmanagedCallersOnly]
    private static int Fill(float* input, float* output, nuint frames, PortAudio.CallbackTimes* times, nuint flags, nint feed)
    {
        // The stream's clock may be the wall clock or stand still, so only the difference is used.
        GCHandle<SoundFeed>.FromIntPtr(feed).Target
            .Fill(new Span<float>(output, 2 * (int)frames), times->Dac - times->Current, (flags & PortAudio.OutputUnderflow) != 0);
        return PortAudio.Continue;
    }

    private void Start(AudioDevice device)
    {
        var output = new PortAudio.StreamParameters(device.Index, Channels: 2, PortAudio.Float32, LatencySeconds);
        string failure = $"The sound device '{device.Name}' cannot play stereo at 48 kHz";
        nint userData = GCHandle<SoundFeed>.ToIntPtr(_feed);
        PortAudio.Check(PortAudio.OpenStream(out nint opened, null, &output, AudioFrame.PerSecond, FramesPerBuffer, 0, &Fill, userData), failure);
        _stream = opened;
        if (device.IsAlsa)
        {
            // PortAudio carries on at normal priority where this is not permitted.
            PortAudio.EnableRealtimeScheduling(_stream, 1);
        }

        PortAudio.Check(PortAudio.StartStream(_stream), failure);
    }
}
