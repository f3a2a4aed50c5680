using BciEdge.Core.Decoding;
using BciEdge.Core.Timing;

namespace BciEdge.Core.Decisions;

/// <summary>A slot of the plan as it really happened.</summary>
/// <param name="IsVoid">Its EEG or its timing cannot be trusted, whatever it holds.</param>
public readonly record struct Observation(Epoch Epoch, int Option, bool IsVoid = false)
{
    /// <summary>Moves an onset to a grid that survives a recording exactly and never lies halfway between two samples.</summary>
    public static SamplePosition Snap(SamplePosition onset) => new((Math.Floor(onset.Index * 64) + 0.5) / 64);
}
