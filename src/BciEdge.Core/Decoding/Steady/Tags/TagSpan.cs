namespace BciEdge.Core.Decoding.Steady.Tags;

/// <summary>Where a window lies on the tags' own clock, which starts again with every trial.</summary>
internal readonly record struct TagSpan(double StartSeconds, double Seconds)
{
    public static TagSpan None { get; } = new(double.PositiveInfinity, 0);

    /// <summary>Whether this can be a later window of the same trial.</summary>
    public bool Follows(TagSpan earlier) => StartSeconds > earlier.StartSeconds + (earlier.Seconds / 2);
}
