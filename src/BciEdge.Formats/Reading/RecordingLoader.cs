using System.Numerics;
using System.Runtime.InteropServices;
using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Formats.Reading;

/// <summary>
/// Gathers channels into frames in one pass. The scale is known only at the end, so samples wait in the array of counts as
/// floats, whose 24 bits hold any count exactly, and are rounded in place.
/// </summary>
internal sealed class RecordingLoader : RecordingSink
{
    private const double UsualStep = 1.0 / 1024;

    private readonly string _path;
    private readonly int[] _columnOf;
    private readonly int[] _filled;
    private readonly double _perUnit;
    private readonly double _rateHz;
    private int[] _cells;
    private double _bridgedSeconds;
    private double _lostSeconds;

    private RecordingLoader(string path, int channelCount, int[] chosen, Channel first, double unit)
    {
        (_path, _filled, _perUnit, _rateHz) = (path, new int[chosen.Length], 1 / unit, first.SampleRateHz);
        _columnOf = [.. Enumerable.Range(0, channelCount).Select(channel => Array.IndexOf(chosen, channel))];
        _cells = GC.AllocateUninitializedArray<int>(CellsFor(first.Length ?? Math.Max(16, (1 << 16) / chosen.Length)));
    }

    public static Recording Load(string path, IRecordingReader reader, int[] chosen)
    {
        Channel[] channels = [.. chosen.Select(index => reader.Channels[index])];
        Channel first = channels[0];
        double? ownStep = channels.All(channel => channel.Step == first.Step) ? first.Step : null;
        var loader = new RecordingLoader(path, reader.Channels.Count, chosen, first, ownStep ?? 1);
        reader.Read(loader);

        double rateHz = first.SampleRateHz;
        var timeline = new Timeline(loader.Gaps);
        int length = (int)Math.Round(Marks.TrimPadding(loader.Events, timeline, loader._filled.Min() / rateHz) * rateHz);
        if (length <= 0)
        {
            throw new InputException($"{path}: the recording has no samples.");
        }

        Array.Resize(ref loader._cells, length * chosen.Length);
        double step = Quantise(loader._cells, ownStep);
        var format = new SignalFormat(Names(channels), rateHz, step)
        {
            FullScaleCounts = (step == ownStep ? first.FullScaleCounts : null) ?? SignalFormat.LargestCount,
        };
        RecordedEvent[] events =
        [
            .. Timeline.InOrder(loader.Events).Select(mark => new RecordedEvent(Position(timeline.Stored(mark.Seconds) * rateHz), mark.Label)),
        ];
        return new Recording(path, format, loader._cells, events) { Breaks = Breaks(loader.Gaps, events, rateHz, length) };
    }

    public override bool Wants(int channel) => _columnOf[channel] >= 0;

    public override void Take(int channel, ReadOnlySpan<double> samples)
    {
        int column = _columnOf[channel];
        if (column < 0)
        {
            return;
        }

        int width = _filled.Length;
        Reserve((long)_filled[column] + samples.Length);
        Span<float> cells = MemoryMarshal.Cast<int, float>(_cells.AsSpan());
        int at = (_filled[column] * width) + column;
        double perUnit = _perUnit;
        foreach (double sample in samples)
        {
            cells[at] = (float)(sample * perUnit);
            at += width;
        }

        _filled[column] += samples.Length;
    }

    /// <summary>Bridges a short gap with the last frame, as the live path does, so that what follows keeps its phase.</summary>
    public override void Skip(Gap gap)
    {
        (double lost, int frames, int width) = (Math.Round(gap.LostSeconds * _rateHz), _filled[0], _filled.Length);
        if (lost is >= 1 and <= Marks.BridgedSamples && frames > 0)
        {
            Reserve(frames + (long)lost);
            for (int added = 0; added < lost; added++)
            {
                Array.Copy(_cells, (frames - 1) * width, _cells, (frames + added) * width, width);
            }

            Array.Fill(_filled, frames + (int)lost);
            Events.Add(new Annotation(gap.StoredSeconds + _lostSeconds, Marks.FilledGap((long)lost)));
            _bridgedSeconds += lost / _rateHz;
        }
        else
        {
            Gaps.Add(gap with { StoredSeconds = gap.StoredSeconds + _bridgedSeconds });
        }

        _lostSeconds += gap.LostSeconds;
    }

    /// <summary>Turns the waiting floats into counts, and gives the size of a count.</summary>
    private static double Quantise(int[] cells, double? ownStep)
    {
        Span<Vector<float>> blocks = MemoryMarshal.Cast<int, Vector<float>>(cells.AsSpan());
        Span<float> rest = MemoryMarshal.Cast<int, float>(cells.AsSpan(blocks.Length * Vector<float>.Count));
        Vector<float> peaks = Vector<float>.Zero;
        foreach (Vector<float> block in blocks)
        {
            peaks = Vector.MaxNative(peaks, Vector.Abs(block));
        }

        float peak = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            peak = Math.Max(Math.Max(peak, peaks[lane]), lane < rest.Length ? Math.Abs(rest[lane]) : 0);
        }

        // The peak gets between 14 and 22 bits: enough for any decoder, and never so many that it looks like clipping.
        int bits = Math.ILogB(Math.Clamp(peak * (ownStep ?? 1), 1e-20, Limits.LargestValue)) + 1;
        double step = ownStep is { } own && peak <= SignalFormat.LargestCount + 1
            ? own
            : Math.Clamp(UsualStep, Math.ScaleB(1, bits - 22), Math.ScaleB(1, bits - 14));
        float factor = (float)((ownStep ?? 1) / step);
        foreach (ref Vector<float> block in blocks)
        {
            block = Vector.AsVectorSingle(Vector.ConvertToInt32Native(Vector.Round(block * factor)));
        }

        foreach (ref float cell in rest)
        {
            cell = BitConverter.Int32BitsToSingle((int)MathF.Round(cell * factor));
        }

        return step;
    }

    /// <summary>Undoes the rounding of a decimal time, so that an event that stood on a sample stands on it again.</summary>
    private static SamplePosition Position(double index) => new(Math.Abs(index - Math.Round(index)) < 1e-5 ? Math.Round(index) : index);

    private static string[] Names(Channel[] channels)
    {
        string[] names = [.. channels.Select(channel => ChannelChoice.ElectrodeName(channel.Name))];
        return [.. names.Select((name, index) => Array.IndexOf(names, name) == Array.LastIndexOf(names, name) ? name : channels[index].Name)];
    }

    private static int[] Breaks(List<Gap> gaps, RecordedEvent[] events, double rateHz, int length)
    {
        var breaks = gaps.ConvertAll(gap => Math.Round(gap.StoredSeconds * rateHz));
        foreach (RecordedEvent mark in events)
        {
            if ((Marks.IsFilledGap(mark.Label, out int lost) && lost > Marks.BridgedSamples) || mark.Label == Marks.Join)
            {
                breaks.Add(Math.Round(mark.Position.Index) + lost);
            }
        }

        return [.. breaks.Where(index => index > 0 && index < length).Select(index => (int)index).Distinct().Order()];
    }

    private void Reserve(long frames)
    {
        if (CellsFor(frames) > _cells.Length)
        {
            Array.Resize(ref _cells, Math.Min(2 * CellsFor(frames), Limits.LoadedSamples));
        }
    }

    private int CellsFor(long frames) => frames <= Limits.LoadedSamples / _filled.Length
        ? (int)frames * _filled.Length
        : throw new InputException(
            $"{_path}: more than {Limits.LoadedSamples:N0} samples cannot be held in memory. Choose fewer channels with --channels.");
}
