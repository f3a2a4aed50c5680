using BciEdge.Core.Signal;
using BciEdge.Devices.Amplifiers.Protocols;

namespace BciEdge.Devices.Amplifiers;

/// <summary>The fixed facts of one make of amplifier.</summary>
public sealed class AmplifierKind
{
    internal AmplifierKind(
        string name, double sampleRateHz, int? baud, string defaultChannels, Func<AmplifierOptions, AmplifierProtocol> createProtocol) =>
        (Name, SampleRateHz, Baud, DefaultChannels, CreateProtocol) = (name, sampleRateHz, baud, defaultChannels.Split(' '), createProtocol);

    public string Name { get; }

    public double SampleRateHz { get; }

    /// <summary>Null for an amplifier that is not on a serial line.</summary>
    public int? Baud { get; }

    /// <summary>A name for each of its inputs.</summary>
    public IReadOnlyList<string> DefaultChannels { get; }

    public int ChannelCount => DefaultChannels.Count;

    public bool HasAdjustableGain => FixedMicrovoltsPerCount is null;

    internal double? FixedMicrovoltsPerCount { get; init; }

    internal bool IsScaledByTrimmer { get; init; }

    internal int FullScaleCounts { get; init; } = SignalFormat.LargestCount;

    internal Func<AmplifierOptions, AmplifierProtocol> CreateProtocol { get; }
}
