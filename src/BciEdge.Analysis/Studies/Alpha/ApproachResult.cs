using BciEdge.Core.Statistics;

namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>One approach's held-out figures for one person. A0 and A1 have a single window, the whole period.</summary>
/// <param name="ByWindow">Each window alone.</param>
/// <param name="SoFar">All windows up to each one, pooled.</param>
/// <param name="Nested">In each fold, the window that was best within its training trials.</param>
/// <param name="Selections">The features of every classifier in every fold.</param>
internal sealed record ApproachResult(Auc[] ByWindow, Auc[] SoFar, Auc Nested, IReadOnlyList<IReadOnlyList<int>> Selections)
{
    public Auc Pooled => SoFar[^1];

    /// <summary>The paper's figure: the window that turned out best on the test trials.</summary>
    public Auc Best => ByWindow.MaxBy(auc => auc.Value);
}
