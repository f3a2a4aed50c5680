namespace BciEdge.Core.Decisions;

/// <summary>
/// Pools evidence of attention over fast selections. Each one adds its log wealth and pays a fee, so the credit of someone
/// who has stopped attending runs out within a few selections, and the next question is guarded again.
/// </summary>
public sealed class AttentionCredit
{
    private const double Largest = 2;
    private const double Fee = 0.3;

    private double? _credit;

    public DecisionRule NextRule(double level, int steps) =>
        _credit is { } credit ? new DecisionRule(DecisionMode.Fast, level, steps, credit - Fee) : new DecisionRule(DecisionMode.Guarded, level, steps);

    public void Update(Answer answer, double attention) => _credit = answer switch
    {
        { Option: null } => null,
        { Mode: DecisionMode.Fast } => Math.Min(Largest, (_credit ?? 0) - Fee + attention),
        _ => Largest,
    };

    public void Reset() => _credit = null;
}
