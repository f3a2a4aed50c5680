using System.Runtime.InteropServices;
using BciEdge.Core.Timing;
using BciEdge.Devices.Linux;

namespace BciEdge.Devices.Audio;

/// <summary>A running mono input stream that fills a <see cref="Capture"/>.</summary>
internal sealed unsafe class CaptureStream : IDisposable
{
    private const int FramesPerBuffer = 480;

    private readonly nint _stream;
    private GCHandle<Capture> _capture;

    public CaptureStream(AudioDevice device, Capture capture)
    {
        _capture = new(capture);
        var input = new PortAudio.StreamParameters(device.Index, Channels: 1, PortAudio.Float32, PortAudioStream.LatencySeconds);
        string failure = $"The sound device '{device.Name}' cannot record at 48 kHz";
        try
        {
            nint userData = GCHandle<Capture>.ToIntPtr(_capture);
            PortAudio.Check(PortAudio.OpenStream(out nint opened, &input, null, AudioFrame.PerSecond, FramesPerBuffer, 0, &Take, userData), failure);
            _stream = opened;
            PortAudio.Check(PortAudio.StartStream(_stream), failure);
        }
        catch (DeviceException)
        {
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        if (_stream != 0)
        {
            _ = PortAudio.CloseStream(_stream);
        }

        _capture.Dispose();
    }

    [UnmanagedCallersOnly]
    private static int Take(float* input, float* output, nuint frames, PortAudio.CallbackTimes* times, nuint flags, nint capture)
    {
        HostTime at = MonotonicClock.Instance.Now + (times->Adc - times->Current);
        GCHandle<Capture>.FromIntPtr(capture).Target.Append(new ReadOnlySpan<float>(input, (int)frames), at);
        return PortAudio.Continue;
    }
}
