using System.Globalization;
using BciEdge.Core.Signal;

namespace BciEdge.Formats.Edf;

/// <summary>One signal's part of an EDF or BDF header.</summary>
internal sealed record EdfSignal(
    string Label, string Unit, double PhysicalMin, double PhysicalMax, int DigitalMin, int DigitalMax, int SamplesPerRecord)
{
    public string Transducer { get; init; } = "";

    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    /// <summary>A signal with an empty range is uncalibrated, and is read as it is stored.</summary>
    public bool IsCalibrated => PhysicalMax != PhysicalMin && DigitalMax != DigitalMin;

    public double Gain => IsCalibrated ? (PhysicalMax - PhysicalMin) / ((double)DigitalMax - DigitalMin) : 1;

    public double Offset => IsCalibrated ? PhysicalMin - (Gain * DigitalMin) : 0;

    public static EdfSignal OfAnnotations(bool isBdf, int bytes) => isBdf
        ? new("BDF Annotations", "", -1, 1, -SignalFormat.LargestCount - 1, SignalFormat.LargestCount, (bytes + 2) / 3)
        : new("EDF Annotations", "", -1, 1, short.MinValue, short.MaxValue, (bytes + 1) / 2);

    /// <summary>
    /// A 24-bit signal that stores counts unchanged. The header's eight characters cannot hold every scale, so the digital limit
    /// is matched to a physical one that they can hold, and the transducer field gives the scale in full.
    /// </summary>
    public static EdfSignal OfCounts(string label, string unit, double step, int fullScale, int samplesPerRecord)
    {
        double physical = RecordShape.Fit(Math.Min(step * (SignalFormat.LargestCount + 0.4), 9_999_999), MidpointRounding.ToZero, width: 7);
        int digital = (int)Math.Round(physical / step);
        return new EdfSignal(label, unit, -physical, physical, -digital, digital, samplesPerRecord)
        {
            Transducer = $"raw counts of {step:R} full scale {fullScale}",
        };
    }

    /// <summary>What <see cref="OfCounts"/> noted, unless another program has rescaled the signal since.</summary>
    public (double Step, int FullScale)? ExactCounts() =>
        Transducer.Split(' ') is ["raw", "counts", "of", string stepText, "full", "scale", string fullScaleText]
        && double.TryParse(stepText, CultureInfo.InvariantCulture, out double step)
        && int.TryParse(fullScaleText, CultureInfo.InvariantCulture, out int fullScale)
        && fullScale > 0 && step > 0
        && Math.Abs((step * DigitalMax) - PhysicalMax) <= step && Math.Abs((step * DigitalMin) - PhysicalMin) <= step
        && Math.Abs(Gain / step - 1) < 1e-3
            ? (step, fullScale)
            : null;
}
