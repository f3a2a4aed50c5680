using System.Globalization;

namespace BciEdge.Formats.Edf;

/// <summary>One signal's part of an EDF or BDF header.</summary>
internal sealed record EdfSignal(string Label, string Unit, double PhysicalMin, double PhysicalMax, int DigitalMin, int DigitalMax, int SamplesPerRecord)
{
    public string Transducer { get; init; } = "";

    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    /// <summary>A signal with an empty range is uncalibrated, and is read as it is stored.</summary>
    public bool IsCalibrated => PhysicalMax != PhysicalMin && DigitalMax != DigitalMin;

    public double Gain => IsCalibrated ? (PhysicalMax - PhysicalMin) / ((double)DigitalMax - DigitalMin) : 1;

    public double Offset => IsCalibrated ? PhysicalMin - (Gain * DigitalMin) : 0;

    /// <summary>The header's eight characters cannot hold a converter's scale exactly, so the transducer field repeats it in full.</summary>
    public static string DescribeCounts(double step, int fullScale) => $"raw counts of {step:R} full scale {fullScale}";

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
