using System.Runtime.CompilerServices;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Emulators;

/// <summary>The analogue half of every emulator: an oscillator of its own, and inputs on a scalp.</summary>
internal sealed class Converter(IScalp scalp, int inputs, int inputsUsed, double rateHz, FaultyLine line)
{
    private const int MidScale = SignalFormat.LargestCount + 1;

    private readonly double[] _microvolts = new double[inputs];

    /// <summary>When the next conversion finishes; never while stopped.</summary>
    public HostTime Next { get; private set; } = HostTime.Never;

    /// <summary>Conversions since the start.</summary>
    public uint Counter { get; private set; }

    public bool IsRunning => Next != HostTime.Never;

    /// <summary>As last measured. Inputs with no electrode read zero.</summary>
    public Span<double> Microvolts => _microvolts;

    private double Period => 1 / (rateHz * (1 + line.Faults.ClockError));

    /// <summary>Writes a voltage as a big-endian 24-bit count, clipping as a converter does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteInt24(double microvolts, double countsPerMicrovolt, Span<byte> bytes)
    {
        // Truncating a positive number rounds it down, which is far cheaper than Math.Round on a plain x64 target.
        double raised = double.MinNative(double.MaxNative((microvolts * countsPerMicrovolt) + MidScale + 0.5, 0), (2 * MidScale) - 1);
        int count = double.ConvertToIntegerNative<int>(raised) - MidScale;
        bytes[2] = (byte)count;
        bytes[1] = (byte)(count >> 8);
        bytes[0] = (byte)(count >> 16);
    }

    public void Start(HostTime now) => (Next, Counter) = (now + Period, 0);

    public void Stop() => Next = HostTime.Never;

    public void Measure() => scalp.Measure(Next, _microvolts.AsSpan(0, inputsUsed));

    public void Tick() => (Next, Counter) = (Next + Period, Counter + 1);

    /// <summary>Lets time pass with nobody listening.</summary>
    public void SkipTo(HostTime time)
    {
        if (Next <= time)
        {
            long skipped = (long)((time - Next) / Period) + 1;
            (Next, Counter) = (Next + (skipped * Period), Counter + (uint)skipped);
        }
    }

    /// <summary>Writes every input at one scale.</summary>
    public void WriteAll(double microvoltsPerCount, Span<byte> bytes)
    {
        for (int input = 0; input < _microvolts.Length; input++)
        {
            WriteInt24(_microvolts[input], 1 / microvoltsPerCount, bytes.Slice(3 * input, 3));
        }
    }
}
