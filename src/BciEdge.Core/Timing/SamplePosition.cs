namespace BciEdge.Core.Timing;

/// <summary>An instant on the amplifier's clock: a sample number, with a fraction. Lost samples keep their numbers.</summary>
public readonly record struct SamplePosition(double Index)
{
    public long Nearest => (long)Math.Round(Index);
}
