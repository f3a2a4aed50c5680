using BciEdge.Core.Timing;

namespace BciEdge.Simulation;

/// <summary>What an emulated amplifier's electrodes touch.</summary>
public interface IScalp
{
    /// <summary>The voltage of each configured channel. Called once per sample, at rising times near the nominal rate.</summary>
    void Measure(HostTime time, Span<double> microvolts);
}
