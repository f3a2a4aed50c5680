namespace BciEdge.Core.Paradigms;

/// <summary>A is left or yes, B is right or no.</summary>
public enum Side
{
    A,
    B,
}
