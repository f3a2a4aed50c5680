using BciEdge.Appliance.Recordings;
using BciEdge.Core.Signal;

namespace BciEdge.Appliance.Tests.Recordings;

/// <summary>A folder, a wall clock, and frames whose counts follow from their sample numbers.</summary>
internal sealed class RecorderRig : IDisposable
{
    private readonly TempFolder _temp = new();

    public SignalFormat Format { get; init; } = new(["Cz", "Pz"], 250, 4_500_000.0 / 24 / 8_388_607);

    public DateTimeOffset Now { get; set; } = new(2030, 5, 6, 7, 8, 9, TimeSpan.Zero);

    public string Folder => _temp.File("recordings");

    public string[] Files => [.. Directory.GetFiles(Folder, "*.bdf").Order(StringComparer.Ordinal)];

    /// <summary>The first channel counts samples. The second covers nearly the converter's whole range.</summary>
    public static int[] Frame(long sample) => [(int)sample, (int)(sample * 1_000_003 % 16_000_000) - 8_000_000];

    public static int[] Frames(long first, int count) => [.. Enumerable.Range(0, count).SelectMany(index => Frame(first + index))];

    public static void Feed(Recorder recorder, long first, int count)
    {
        for (int index = 0; index < count; index++)
        {
            recorder.Append(Frame(first + index));
        }
    }

    public Recorder Open(long quotaBytes = 1 << 30, double rotateSeconds = 3600, bool synchronous = true) =>
        new(new RecorderOptions(Folder, quotaBytes, rotateSeconds, synchronous), Format, () => Now);

    public void Dispose() => _temp.Dispose();
}
