using BciEdge.Appliance.Control;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.States;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Timing;
using BciEdge.Devices.Tactile;

namespace BciEdge.Appliance.Activities;

/// <summary>Is the response present, can this person follow instructions, and which paradigm suits them?</summary>
internal sealed class Assessing(Bedside box)
{
    private const double Level = 0.01;

    // With the explanations, one or two paradigms fit in ten minutes. A third adds as much as the second.
    private const double TotalSeconds = 540;
    private const double TrialSeconds = 8.8;
    private const double LearningShare = 0.42;

    public async Task<BoxEvent> Run(Request request)
    {
        HostTime started = box.Now;
        IReadOnlyList<ParadigmName> names = request.Paradigms is [_, ..] ? request.Paradigms
            : box.Settings.Calibration.Assessed is [_, ..] ? box.Settings.Calibration.Assessed
            : box.Settings.Tactile.Wiring == TactileWiring.None ? [ParadigmName.Words, ParadigmName.Assr]
            : [ParadigmName.Words, ParadigmName.Assr, ParadigmName.Taps];
        Paradigm[] paradigms = [.. names.Distinct().Select(name => Paradigm.Create(name, box.Settings.Paradigms, box.Eeg.Format.SampleRateHz))];
        foreach (Paradigm paradigm in paradigms)
        {
            await box.Presenter.Prepare(paradigm);
        }

        await box.Guide.Say(Phrase.Assessing);
        var results = new List<ParadigmResult>();
        foreach (Paradigm paradigm in paradigms)
        {
            results.Add(await Try(paradigm, results.Count, paradigms.Length));
        }

        ParadigmResult? best = results.Where(result => result.CorrectedPValue <= Level).MaxBy(result => result.Separation);
        if (best is not null)
        {
            await box.Patient.Prefer(Names.Parse<ParadigmName>(best.Paradigm)!.Value);
        }

        // Sleep, medication, hearing loss or a poor electrode can all hide a response, so failure says nothing about awareness.
        string verdict = best is null ? "Following instructions was not shown today." : "Following instructions was shown.";
        var report = new AssessmentReport(
            box.Parts.WallClock(), best is not null, verdict, best?.Paradigm, Level, box.IsSimulated, Math.Round(box.Now - started, 1), results);
        box.Outcome = new Reply { Assessment = report with { Report = box.WriteReport("assessment", new Reply { Assessment = report }) } };
        await box.Guide.Say(best is null ? Phrase.AssessmentNotShown : Phrase.AssessmentShown);
        return best is null ? BoxEvent.Failed : BoxEvent.Done;
    }

    private static CommandFollowing Judge(Paradigm paradigm, uint bad, List<CuedTrial> trials, int learning)
    {
        try
        {
            return CommandFollowing.Test(Recipe.For(paradigm, bad), trials[..learning], trials[learning..]);
        }
        catch (InputException)
        {
            // Too little clean EEG to learn from shows nothing.
            return new CommandFollowing(trials.Count - learning, Hits: 0, Separation: 0, PValue: 1);
        }
    }

    private async Task<ParadigmResult> Try(Paradigm paradigm, int index, int tried)
    {
        await box.Presenter.Explain(paradigm, withRest: false);
        StimulusPlan plan = paradigm.Plan;
        int options = plan.Shape().Options;

        // Left and right need showing only once each; one of many needs showing every time.
        double stimulusSeconds = plan.StepsIn(TrialSeconds) * plan.StepSeconds();
        double trialSeconds = stimulusSeconds + Presenter.CueSeconds + (options > 2 ? Presenter.SampleSeconds : 0);
        int count = (int)(TotalSeconds / Math.Min(tried, 2) / trialSeconds);
        int learning = options * Math.Max(2, (int)Math.Round(LearningShare * count / options));

        // The learning trials are balanced. The test's cues are each drawn on their own, which is what makes its p-value exact.
        int[] balanced = [.. Enumerable.Range(0, learning).Select(trial => trial % options)];
        box.Parts.Random.Shuffle(balanced);
        var trials = new List<CuedTrial>();
        foreach (int cue in balanced.Concat(Enumerable.Range(0, Math.Max(count - learning, 10)).Select(_ => box.Parts.Random.Next(options))))
        {
            box.Progress = new ProgressReport(Names.Of(paradigm.Name), (index + Math.Min(1, trials.Count / (double)count)) / tried);
            bool show = options > 2 || trials.All(trial => trial.Cued != cue);
            trials.Add(await box.Presenter.Cued(paradigm, cue, TrialSeconds, show ? Presenter.SampleSeconds : 0));
        }

        uint bad = box.Eeg.Electrodes.Bad;
        CommandFollowing test = await box.Loop.Offload(() => Judge(paradigm, bad, trials, learning));
        IReadOnlyList<ResponsePresence> responses = await box.Loop.Offload(() => ResponsePresence.Measure(plan, trials));
        return new ParadigmResult(
            Names.Of(paradigm.Name), test.Trials, test.Hits, test.Separation, test.PValue, Math.Min(1, test.PValue * tried), ElectrodeCheck.Describe(responses));
    }
}
