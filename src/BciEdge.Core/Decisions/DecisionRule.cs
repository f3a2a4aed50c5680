namespace BciEdge.Core.Decisions;

public enum DecisionMode
{
    /// <summary>Answers only once attention is shown. The only mode that can close a contact.</summary>
    Guarded,

    /// <summary>Stops on the posterior, on the credit of attention shown earlier.</summary>
    Fast,

    /// <summary>Picks the likeliest option after a fixed time, for measurement.</summary>
    Forced,

    /// <summary>Listens for attention to side A alone, and gives up early.</summary>
    Probe,
}

/// <param name="Level">The chance of an answer from someone who is not attending, in the guarded and probe modes.</param>
/// <param name="Steps">The question's limit.</param>
/// <param name="Credit">The log wealth that a fast selection may draw on.</param>
public sealed record DecisionRule(DecisionMode Mode, double Level, int Steps, double Credit = 0);
