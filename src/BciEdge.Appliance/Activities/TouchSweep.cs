using BciEdge.Appliance.Control;
using BciEdge.Appliance.Guidance;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;

namespace BciEdge.Appliance.Activities;

/// <summary>The best tactile rate is personal (Breitwieser et al. 2012), so this tries 17 to 35 Hz in steps of 2 Hz.</summary>
internal sealed class TouchSweep(Bedside box)
{
    private const int Rates = 10;
    private const double SecondsEach = 15;

    /// <summary>The paradigm with the strongest pair of rates that do not collide; unchanged if no pair will do.</summary>
    public async Task<Paradigm> BestOr(Paradigm usual)
    {
        await box.Guide.Say(Phrase.Sweeping);
        double sampleRateHz = box.Eeg.Format.SampleRateHz;
        var found = new List<ResponsePresence>();
        for (int index = 0; index < Rates; index++)
        {
            box.Progress = new ProgressReport("tactile sweep", index / (double)Rates);
            double rateHz = PrimeCycles.NearestRate(17 + (2 * index), sampleRateHz);
            if (found.All(tried => tried.RateHz != rateHz))
            {
                var plan = new TagPlan([new Tag(StimulusKind.Vibration, 0, rateHz)], PrimeCycles.WindowSeconds(sampleRateHz));
                CuedTrial trial = await box.Presenter.Cued(usual with { Plan = plan }, null, SecondsEach);
                found.AddRange(await box.Loop.Offload(() => ResponsePresence.Measure(plan, [trial])));
            }
        }

        IEnumerable<double[]> pairs =
            from lower in found
            from higher in found
            where lower.RateHz < higher.RateHz
            orderby Math.Min(lower.Strength, higher.Strength) descending, lower.Strength + higher.Strength descending
            select new[] { lower.RateHz, higher.RateHz };
        return pairs.Select(TryRates).FirstOrDefault(paradigm => paradigm is not null) ?? usual;
    }

    private Paradigm? TryRates(double[] ratesHz)
    {
        try
        {
            return Paradigm.Create(ParadigmName.Tags, box.Settings.Paradigms with { TouchRatesHz = ratesHz }, box.Eeg.Format.SampleRateHz);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
