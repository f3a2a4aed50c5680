namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>One point of two reference waves. Each fits 32 bits, and is held in 64 so that one load fills every lane of a vector.</summary>
internal readonly record struct ReferencePair(long First, long Second);
