using BciEdge.Core.Timing;

namespace BciEdge.Devices.Amplifiers.Ads1299;

/// <summary>The falling edges of the data-ready line so far, and the time of the latest.</summary>
public readonly record struct DataReady(uint Edges, HostTime Time);

/// <summary>The wires to an ADS1299. Any call may throw a <see cref="DeviceException"/>.</summary>
public interface IAds1299Bus
{
    void Open();

    void Close();

    /// <summary>Exchanges bytes under one chip select.</summary>
    void Transfer(ReadOnlySpan<byte> sent, Span<byte> received);

    /// <summary>Null if no conversion has finished since the last call or within the given time.</summary>
    DataReady? WaitForData(double seconds);
}
