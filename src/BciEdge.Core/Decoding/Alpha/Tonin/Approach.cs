namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>The four approaches of Tonin, Leeb and Millán (2012), Table 1.</summary>
public enum Approach
{
    /// <summary>The whole alpha band over the whole period.</summary>
    A0,

    /// <summary>Sub-bands over the whole period.</summary>
    A1,

    /// <summary>The classifier of A1, applied to each 150 ms window.</summary>
    A2,

    /// <summary>Features and a classifier of its own for each 150 ms window.</summary>
    A3,
}
