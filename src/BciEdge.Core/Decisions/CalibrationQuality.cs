namespace BciEdge.Core.Decisions;

/// <param name="Cued">Null for a no-attention trial.</param>
/// <param name="Evidence">Log-likelihood of the cued option (of the first, when none was cued) over the others' mean.</param>
public sealed record TrialResult(int? Cued, int Predicted, double Evidence);

/// <summary>How well a calibration did on trials that its decoder had not learnt from.</summary>
/// <param name="Separation">The attention effect per step, in standard deviations.</param>
/// <param name="ExpectedSeconds">A rough length of a guarded question at the 5% level.</param>
public sealed record CalibrationQuality(IReadOnlyList<TrialResult> Trials, double Separation, double PValue, double ExpectedSeconds)
{
    public bool IsBetterThanChance => PValue < 0.01;

    /// <summary>Not shown yet, but likely to be with more trials.</summary>
    public bool IsPromising => !IsBetterThanChance && PValue < 0.1;

    /// <summary>More trials would cost the patient more time than they could save.</summary>
    public bool IsGoodEnough => PValue < 0.002 && ExpectedSeconds <= 10;

    public double Accuracy => Trials.Where(trial => trial.Cued is not null).Average(trial => trial.Predicted == trial.Cued ? 1.0 : 0);
}
