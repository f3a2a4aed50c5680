using System.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Devices.Amplifiers.Framing;

namespace BciEdge.Devices.Amplifiers.Cyton;

/// <summary>
/// Ohm's law on the Cyton's lead-off current, as in the OpenBCI GUI. Only the test tone's own frequency is measured, so that
/// EEG and mains hum do not count as impedance.
/// </summary>
internal static class CytonImpedance
{
    /// <summary>To record per channel: 0.77 s, of which the first third lets the input settle.</summary>
    public const int Packets = 192;

    private const int SettlingPackets = 64;
    private const int FewestReadings = 24;
    private const double CurrentMicroamperes = 0.006;
    private const double SeriesOhms = 2200;

    // 31.25 Hz, from the same oscillator as the 250 packets a second.
    private const double RadiansPerPacket = 2 * Math.PI / 8;

    /// <summary>From a stream recorded at gain 1; null if it is too short. A railed input gives the top of the range, 750 MΩ.</summary>
    public static double? Ohms(ReadOnlySpan<byte> stream, int channel, bool hasDaisy)
    {
        List<(long Packet, int Count)> readings = Readings(stream, channel, hasDaisy);
        if (readings.Count < FewestReadings)
        {
            return null;
        }

        double microvoltsPerCount = Ads1299Scale.MicrovoltsPerCount(gain: 1);
        if (readings.Count(reading => Math.Abs(reading.Count) >= SignalFormat.LargestCount) > readings.Count / 4)
        {
            return SignalFormat.LargestCount * microvoltsPerCount / CurrentMicroamperes;
        }

        // The median at each phase of the tone passes over the odd damaged byte.
        double[] cycle = new double[8];
        int phases = 0;
        foreach (IGrouping<long, int> phase in readings.GroupBy(reading => reading.Packet % 8, reading => reading.Count))
        {
            cycle[phase.Key] = phase.Order().ElementAt(phase.Count() / 2);
            phases++;
        }

        if (phases < (hasDaisy ? 4 : 8))
        {
            return null;
        }

        Complex tone = cycle.Select((count, phase) => count * Complex.FromPolarCoordinates(1, RadiansPerPacket * phase)).Aggregate(Complex.Add);
        double averagingGain = hasDaisy ? Math.Cos(RadiansPerPacket / 2) : 1;
        double peakMicrovolts = 2 * tone.Magnitude / phases * microvoltsPerCount / averagingGain;
        return Math.Max(0, (peakMicrovolts / CurrentMicroamperes) - SeriesOhms);
    }

    private static List<(long Packet, int Count)> Readings(ReadOnlySpan<byte> stream, int channel, bool hasDaisy)
    {
        var layout = new CytonLayout();
        var scanner = new FrameScanner(layout);
        var queue = new PacketQueue(layout.Channels, stream.Length / layout.Length);
        for (int start = 0; start < stream.Length; start += FrameScanner.ChunkBytes)
        {
            ReadOnlySpan<byte> chunk = stream.Slice(start, Math.Min(FrameScanner.ChunkBytes, stream.Length - start));
            chunk.CopyTo(scanner.Space);
            scanner.Scan(chunk.Length, queue);
        }

        List<(long, int)> readings = [];
        long packet = 0;
        for (int queued = 0; queued < queue.Count; queued++)
        {
            packet += queue.Step(queued);
            bool holdsChannel = !hasDaisy || (packet % 2 == 1) == (channel < layout.Channels);
            if (holdsChannel && packet - queue.Step(0) >= SettlingPackets)
            {
                readings.Add((packet, queue.Counts(queued)[channel % layout.Channels]));
            }
        }

        return readings;
    }
}
