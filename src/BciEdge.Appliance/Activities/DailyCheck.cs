using BciEdge.Appliance.Control;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Profiles;
using BciEdge.Appliance.States;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Activities;

/// <summary>A few cued trials show that yesterday's calibration still works, and then join it in place of its oldest ones.</summary>
internal sealed class DailyCheck(Bedside box, Calibrating calibrating)
{
    private const int MostTrials = 16;
    private const int RestEvery = 4;
    private const double Level = 0.05;
    private const double DueAfterHours = 20;

    // Half as many again as a calibration, which bounds both the profile's size and the age of what the decoder knows.
    private const double KeptShare = 1.5;

    private HostTime _lastOffered = HostTime.LongAgo;

    /// <summary>A wall clock that is behind the last check is wrong, and makes one due. A carer who stops it is not asked again for an hour.</summary>
    public bool IsDue => box.Patient.Setup?.Verified is { } verified
        && (box.Parts.WallClock() - verified).TotalHours is > DueAfterHours or < -1
        && box.Now - _lastOffered > 3600;

    public void MarkOffered() => _lastOffered = box.Now;

    public async Task<BoxEvent> Run()
    {
        HostTime started = box.Now;
        CalibrationSetup setup = box.Patient.Setup!;
        Paradigm paradigm = setup.Paradigm;
        await box.Guide.Say(Phrase.Verifying);
        await box.Presenter.Explain(paradigm, withRest: true);

        var fresh = new List<CuedTrial>();
        double logWealth = 0;
        Calibration? old = await box.Patient.CalibrationWithout(box.Eeg.Electrodes.Bad);
        while (old is not null && fresh.Count < MostTrials && logWealth < -Math.Log(Level))
        {
            // Each cue is drawn on its own, so that the bet on it is fair.
            box.Progress = new ProgressReport($"trial {fresh.Count + 1} of at most {MostTrials}", fresh.Count / (double)MostTrials);
            int? cue = fresh.Count % RestEvery == 1 ? null : box.Parts.Random.Next(paradigm.Plan.Shape().Options);
            CuedTrial trial = await box.Presenter.Cued(paradigm, cue, Calibrating.TrialSeconds(paradigm.Plan, box.Settings.Calibration));
            logWealth += cue is null ? 0 : await box.Loop.Offload(() => old.LogPayoutOn(trial));
            fresh.Add(trial);
        }

        bool passed = logWealth >= -Math.Log(Level) && await Adapt(setup, fresh, started);
        if (!passed)
        {
            await box.Patient.Disarm();
            box.Outcome = new Reply { Error = "Answering was not shown today, so the outputs are off. Check again, or calibrate." };
        }

        await box.Guide.Say(passed ? Phrase.VerificationGood : Phrase.VerificationPoor);
        return passed ? BoxEvent.Done : BoxEvent.Failed;
    }

    private async Task<bool> Adapt(CalibrationSetup setup, List<CuedTrial> fresh, HostTime started)
    {
        // A profile has one scale, so trials from before a change of gain are brought to today's.
        IEnumerable<CuedTrial> stored = (await box.Patient.Trials()).Select(trial => trial.At(box.Eeg.Format));
        int most = (int)(KeptShare * Calibrating.TrialsIn(setup.Paradigm.Plan, box.Settings.Calibration));

        // Trials with a channel that is bad only today would spoil it for good.
        bool isClean = (box.Eeg.Electrodes.Bad & ~setup.Dropped) == 0;
        CuedTrial[] trials = await box.Loop.Offload(() => stored.Concat(isClean ? fresh : []).TakeLast(most).ToArray());
        Calibration adapted = await box.Loop.Offload(() => Calibration.Fit(Recipe.For(setup.Paradigm, setup.Dropped), trials));
        if (!adapted.Quality.IsBetterThanChance)
        {
            return false;
        }

        await box.Patient.Adopt(setup with { Format = box.Eeg.Format, Verified = box.Parts.WallClock() }, trials, adapted);
        await calibrating.Report("daily-check", setup.Paradigm, adapted, trials, armed: true, started);
        return true;
    }
}
