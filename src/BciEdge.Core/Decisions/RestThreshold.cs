using BciEdge.Core.Numerics;
using MathNet.Numerics.Statistics;

namespace BciEdge.Core.Decisions;

/// <summary>
/// For paradigms with no random order to bet on. Evidence is measured from the patient's held-out no-attention trials, and
/// the threshold comes from resampling those into whole questions. The level is calibrated, not guaranteed.
/// </summary>
internal sealed class RestThreshold : EvidenceModel
{
    // A steady response must also fit its pattern, which turns away some of what a smaller margin lets through.
    private const double MarginStandardErrors = 1.3;
    private const double MarginStandardErrorsWithPattern = 0.8;
    private const double MarginShareOfResponse = 0.15;

    // However strong the patient, one odd step must not settle a question.
    private const double LargestStake = 1.6;

    private const double ResampledLevel = 0.05;
    private const double ResampledSeconds = 60;
    private const int ResampledQuestions = 1000;

    private readonly int _options;
    private readonly double[] _centres;
    private readonly double _deviation;
    private readonly double _slope;
    private readonly double _stake;
    private readonly double _margin;
    private readonly double _inflation = 1;
    private readonly ResponsePattern? _pattern;

    /// <param name="silent">Scores of the same EEG where there is no response, if the paradigm has a response to lose.</param>
    public RestThreshold(IReadOnlyList<ScoredTrial> trials, int options, double stepSeconds, IReadOnlyList<double[]> silent)
    {
        _options = options;
        ScoredTrial[] resting = [.. trials.Where(trial => trial.Cued is null && trial.Steps.Count > 0)];
        double[][] restSteps = [.. resting.SelectMany(trial => trial.Steps)];
        _centres = [.. Enumerable.Range(0, options).Select(option => restSteps.Length == 0 ? 0 : restSteps.Average(step => Of(step, option)))];

        double[] attended = [.. trials.Where(trial => trial.Cued is not null)
            .SelectMany(trial => trial.Steps.Select(step => Of(step, trial.Cued!.Value) - _centres[trial.Cued.Value]))];
        double[] rest = [.. restSteps.SelectMany(step => _centres.Select((centre, option) => Of(step, option) - centre))];
        _deviation = Math.Max(rest.Length > options ? rest.RootMeanSquare() : attended.StandardDeviation(), 1e-12);
        double spread = Math.Max(attended.StandardDeviation(), 1e-12);
        Separation = attended.Mean() / spread;
        _slope = FinalGain * Math.Max(Separation, 0.01) / spread;
        if (restSteps.Length < 2)
        {
            // Without no-attention trials there is nothing to guard with, so the wealth never moves.
            return;
        }

        _deviation *= 1 + (1 / Math.Sqrt(2.0 * restSteps.Length));
        double response = silent.Count == 0 ? 0 : _centres.Select((centre, option) => Math.Abs(silent.Average(step => Of(step, option)) - centre)).Max();
        double errors = silent.Count == 0 ? MarginStandardErrors : MarginStandardErrorsWithPattern;
        _margin = (errors * CentreError(resting, restSteps.Length)) + (MarginShareOfResponse * response / _deviation);
        _stake = Math.Clamp((FinalGain * attended.Mean() / _deviation) - _margin, 0.05, LargestStake);
        _inflation = Math.Max(1, Resample(resting, (int)Math.Ceiling(ResampledSeconds / stepSeconds)) / -Math.Log(ResampledLevel));
        GrowthPerStep = _stake * _stake / 2 / _inflation;
        if (silent.Count > 0)
        {
            // The pattern is a second test of attention, so fast selections need less caution from this one.
            _pattern = new ResponsePattern(trials, silent, options);
            (FastAllowancePerStep, FastFee) = (_stake * _margin, 0.15);
        }
    }

    public override void Add(ReadOnlySpan<double> scores, Span<double> logLikelihood, Span<double> logWealth)
    {
        if (!Contrast.IsComplete(scores))
        {
            return;
        }

        for (int option = 0; option < _options; option++)
        {
            logLikelihood[option] += _slope * Of(scores, option);
            logWealth[option] += Gain(scores, option, bias: 0);
        }
    }

    public override double Threshold(double level) => _inflation * -Math.Log(level);

    public override bool Resembles(int option, ReadOnlySpan<double> scoreSums, int steps, double logOdds) =>
        _pattern?.Fits(option, scoreSums, steps, logOdds) ?? true;

    private double Of(ReadOnlySpan<double> scores, int option) => Contrast.Of(scores, option, _options);

    private double Gain(ReadOnlySpan<double> scores, int option, double bias)
    {
        double standard = Math.Clamp((Of(scores, option) - _centres[option]) / _deviation, -Clip, Clip);
        return _stake * (standard + bias - _margin - (_stake / 2));
    }

    /// <summary>The larger of the errors judged from steps and from whole trials: slow drift makes neighbouring steps alike.</summary>
    private double CentreError(ScoredTrial[] resting, int steps)
    {
        double betweenTrials = resting.Length < 2 ? 0 : resting.Select(trial => trial.Steps.Average(step => Of(step, 0))).StandardDeviation();
        return Math.Max(1 / Math.Sqrt(steps), betweenTrials / _deviation / Math.Sqrt(resting.Length));
    }

    /// <summary>The highest mean wealth of questions built from whole no-attention trials, with the centre wrong by the full margin.</summary>
    private double Resample(ScoredTrial[] resting, int steps)
    {
        Random random = Seeds.Generator(0);
        double[] peaks = new double[ResampledQuestions];
        for (int question = 0; question < peaks.Length; question++)
        {
            double[] wealth = new double[_options];
            foreach (double[] step in Enumerable.Range(0, steps).SelectMany(_ => resting[random.Next(resting.Length)].Steps).Take(steps))
            {
                for (int option = 0; option < _options; option++)
                {
                    wealth[option] += Gain(step, option, option == question % _options ? _margin : 0);
                }

                peaks[question] = Math.Max(peaks[question], Contrast.LogMeanExp(wealth));
            }
        }

        return peaks.Quantile(1 - ResampledLevel);
    }
}
