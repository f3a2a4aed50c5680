using System.Numerics;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Tags;
using BciEdge.Core.Numerics;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Stimuli;

namespace BciEdge.Core.Decisions;

/// <summary>The hearing and touch check: does a stimulus show in the EEG at all, attended or not?</summary>
/// <param name="Option">Null where the stimuli of all options are pooled.</param>
/// <param name="Strength">Ranks one tag against another; zero for evoked responses.</param>
public sealed record ResponsePresence(StimulusKind Kind, int? Option, double RateHz, double PValue, double Strength = 0)
{
    private const int Shuffles = 999;
    private const double HighestEvokedHz = 10;

    /// <summary>Empty for a plan with no stimulus to respond to.</summary>
    public static IReadOnlyList<ResponsePresence> Measure(StimulusPlan plan, IReadOnlyList<CuedTrial> trials) => plan switch
    {
        TagPlan tags => [.. tags.Tags.Select(tag => OfTag(tags, tag, trials))],
        SequencePlan sequence => [new(sequence.Kind, null, 1 / sequence.IntervalSeconds, EvokedPValue(sequence.IntervalSeconds, trials))],
        _ => [],
    };

    private static ResponsePresence OfTag(TagPlan plan, Tag tag, IReadOnlyList<CuedTrial> trials)
    {
        TrainingRun[] runs = [.. trials.Select(trial =>
            new TrainingRun(trial.Eeg, [.. trial.Observations.Where(seen => !seen.IsVoid).Select(seen => new LabelledEpoch(seen.Epoch, 0))]))];
        double[] others = [.. plan.Tags.Select(other => other.RateHz).Where(rate => rate != tag.RateHz)];
        TagPresence presence = TagPresence.Measure(runs, new EpochWindow(0, plan.EpochSeconds), tag.RateHz, others);
        return new ResponsePresence(tag.Kind, tag.Option, tag.RateHz, presence.PValue, presence.SnrPerSecond);
    }

    /// <summary>
    /// Evoked responses repeat at the stimulus rate, at the same phase in every trial. Background EEG does not, so sliding
    /// each trial by a random part of a period gives the statistic's distribution without a response.
    /// </summary>
    private static double EvokedPValue(double intervalSeconds, IReadOnlyList<CuedTrial> trials)
    {
        int harmonics = Math.Max(1, (int)(HighestEvokedHz * intervalSeconds));
        Complex[][] spectra = [.. trials.Select(trial => Spectrum(trial, intervalSeconds, harmonics))];
        double[] power = [.. spectra[0].Select((_, bin) => spectra.Sum(spectrum => Math.Pow(spectrum[bin].Magnitude, 2)) + 1e-30)];

        double Agreement(Func<double> slide)
        {
            var sum = new Complex[power.Length];
            foreach (Complex[] spectrum in spectra)
            {
                Complex step = Complex.FromPolarCoordinates(1, Math.Tau * slide());
                Complex turn = 1;
                for (int bin = 0; bin < sum.Length; bin++)
                {
                    turn = bin % harmonics == 0 ? step : turn * step;
                    sum[bin] += spectrum[bin] * turn;
                }
            }

            return sum.Zip(power, (total, scale) => Math.Pow(total.Magnitude, 2) / scale).Sum();
        }

        Random random = Seeds.Generator(0);
        double observed = Agreement(() => 0) * (1 - 1e-9);
        return (1.0 + Enumerable.Range(0, Shuffles).Count(_ => Agreement(random.NextDouble) >= observed)) / (Shuffles + 1);
    }

    private static Complex[] Spectrum(CuedTrial trial, double intervalSeconds, int harmonics)
    {
        var spectrum = new Complex[trial.Eeg.Format.ChannelCount * harmonics];
        foreach (Observation seen in trial.Observations.Where(seen => !seen.IsVoid))
        {
            double period = intervalSeconds * seen.Epoch.RateHz;
            double onset = seen.Epoch.Onset.Index;
            for (int sample = Math.Max(1, (int)Math.Ceiling(onset)); sample < Math.Min(onset + period, trial.Eeg.Length); sample++)
            {
                Complex step = Complex.FromPolarCoordinates(1, -Math.Tau * (sample - onset) / period);
                ReadOnlySpan<int> now = trial.Eeg.Frame(sample), before = trial.Eeg.Frame(sample - 1);
                Complex turn = 1;
                for (int bin = 0; bin < spectrum.Length; bin++)
                {
                    // Differences remove the electrode's offset.
                    turn = bin % harmonics == 0 ? step : turn * step;
                    spectrum[bin] += (now[bin / harmonics] - before[bin / harmonics]) * turn;
                }
            }
        }

        return spectrum;
    }
}
