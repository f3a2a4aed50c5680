namespace BciEdge.Core.Decoding;

/// <summary>The stretch of EEG that is scored, relative to an epoch's onset.</summary>
public readonly record struct EpochWindow(double FromSeconds, double ToSeconds)
{
    public double Seconds => ToSeconds - FromSeconds;

    public long FirstSample(Epoch epoch) => (long)Math.Round(epoch.Onset.Index + (FromSeconds * epoch.RateHz));

    /// <summary>The number of the first sample that is no longer needed. Lengths follow the nominal rate, so all epochs are equally long.</summary>
    public long EndSample(Epoch epoch, double nominalRateHz) => FirstSample(epoch) + (long)Math.Round(Seconds * nominalRateHz);
}
