using System.Numerics.Tensors;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decisions;

/// <summary>Gathers evidence step by step until the decision rule is met or time runs out. Allocates nothing until it ends.</summary>
public sealed class Question : StepReader
{
    private const double GuardedPosterior = 0.99;
    private const double FastPosterior = 0.955;

    // Odds of 10 and of 50 to 1 that nobody is attending. The next probe comes in seconds; a lost credit costs a guarded question.
    private const double ProbeGivesUpAt = -2.3;
    private const double FastGivesUpAt = -3.9;

    private readonly EvidenceModel _model;
    private readonly int _options;
    private readonly double[] _logLikelihood;
    private readonly double[] _logWealth;
    private readonly double[] _scoreSums;
    private readonly double[] _trail;
    private int _completeSteps;

    public Question(Calibration calibration, SignalFormat format, DecisionRule rule)
        : base(calibration.Decoder, format)
    {
        Rule = rule;
        _model = calibration.Model;
        _options = calibration.Recipe.Shape.Options;
        _logLikelihood = new double[_options];
        _logWealth = new double[_options];
        _scoreSums = new double[calibration.Decoder.ScoresPerStep];
        _trail = new double[rule.Steps];
        Threshold = rule.Mode == DecisionMode.Fast ? _model.FastFee - rule.Credit : _model.Threshold(rule.Level);
    }

    public DecisionRule Rule { get; }

    public Answer? Answer { get; private set; }

    public override bool IsDone => Answer is not null;

    public int Steps { get; private set; }

    /// <summary>The evidence that someone is attending: the log of the options' mean wealth.</summary>
    public double Attention { get; private set; }

    /// <summary>What this question adds to the <see cref="AttentionCredit"/>, if it is a fast selection.</summary>
    public double Earned => Attention - _model.FastFee;

    /// <summary>What <see cref="Attention"/> must reach.</summary>
    public double Threshold { get; }

    /// <summary><see cref="Attention"/> after each step so far.</summary>
    public ReadOnlySpan<double> Trail => _trail.AsSpan(0, Steps);

    public double Posterior(int option) => Math.Exp(_logLikelihood[option] - Contrast.LogMeanExp(_logLikelihood)) / _options;

    private protected override void Step(ReadOnlySpan<double> scores)
    {
        _model.Add(scores, _logLikelihood, _logWealth);
        if (Contrast.IsComplete(scores))
        {
            TensorPrimitives.Add(_scoreSums, scores, _scoreSums);
            _completeSteps++;
        }

        Attention = Contrast.LogMeanExp(Rule.Mode == DecisionMode.Probe ? _logWealth.AsSpan(0, _options / 2) : _logWealth);
        Attention += Rule.Mode == DecisionMode.Fast ? _completeSteps * _model.FastAllowancePerStep : 0;
        _trail[Steps++] = Attention;

        int leader = TensorPrimitives.IndexOfMax<double>(_logLikelihood);
        if (_completeSteps > 0 && Settles(leader))
        {
            Answer = new Answer(Rule.Mode, leader, null, Posterior(leader));
        }
        else if (Rule.Mode == DecisionMode.Fast ? Earned + Rule.Credit < FastGivesUpAt : Rule.Mode == DecisionMode.Probe && Attention < ProbeGivesUpAt)
        {
            Answer = Answer.None(Rule.Mode, NoAnswer.Inattentive);
        }
        else if (Steps == Rule.Steps)
        {
            Answer = Answer.None(Rule.Mode, 2 * _completeSteps < Steps ? NoAnswer.BadSignal : NoAnswer.Timeout);
        }
    }

    private bool Settles(int leader) => Rule.Mode == DecisionMode.Forced
        ? Steps == Rule.Steps
        : Attention >= Threshold
            && Posterior(leader) >= (Rule.Mode == DecisionMode.Fast ? FastPosterior : GuardedPosterior)
            && leader == TensorPrimitives.IndexOfMax<double>(_logWealth)
            && _model.Resembles(leader, _scoreSums, _completeSteps, Threshold + Math.Log(_options));
}
