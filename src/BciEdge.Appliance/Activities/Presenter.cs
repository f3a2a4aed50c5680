using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Pipeline;
using BciEdge.Appliance.Profiles;
using BciEdge.Appliance.Staging;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices;

namespace BciEdge.Appliance.Activities;

/// <summary>Runs trials: the stimuli, and for cued ones the instructions around them.</summary>
internal sealed class Presenter(Bedside box)
{
    public const double SampleSeconds = 1.2;

    /// <summary>Roughly what a cued trial takes beyond its stimuli: the spoken cue, a pause and the last response.</summary>
    public const double CueSeconds = 2.2;

    private const int MostVoidInARow = 6;

    private (SequencePlan Plan, IReadOnlyList<Sound> Sounds)? _loaded;

    public Trial? Running { get; private set; }

    /// <summary>Loads a paradigm's sounds. Throws if this box lacks what the paradigm needs.</summary>
    public async Task<StageKit> Prepare(Paradigm paradigm)
    {
        if (paradigm.UsesTouch() && box.Stimuli.TouchProblem is { } problem)
        {
            throw new DeviceException($"The {Names.Of(paradigm.Name)} paradigm needs the stimulator: {problem}");
        }

        if (paradigm.Plan is CyclePlan && !box.Stimuli.HasLights)
        {
            throw new InputException("The alpha paradigm needs its three lights: set gpio.chip, gpio.fixation, gpio.target_left and gpio.target_right.");
        }

        if (paradigm.UsesSound() && paradigm.Plan is SequencePlan plan && _loaded?.Plan != plan)
        {
            _loaded = (plan, await box.Loop.Offload(() => box.Parts.Sounds(plan)));
        }

        return new StageKit(box.Stimuli, box.Parts.Clock, _loaded?.Sounds ?? [], box.Settings.Fingers);
    }

    /// <param name="begun">Told of the trial before any of its epochs.</param>
    public async Task<Trial> Run(Paradigm paradigm, StageKit kit, int steps, IEpochReader reader, uint watched, Action<Trial>? begun = null)
    {
        try
        {
            Trial trial = Running = new Trial(box.Eeg, kit, paradigm, paradigm.Plan.Slots(steps, box.Parts.Random), reader, watched);
            begun?.Invoke(trial);
            await box.Loop.Until(trial.Advance);
            return trial;
        }
        finally
        {
            Running = null;
            box.Stimuli.Stop();
        }
    }

    public async Task Explain(Paradigm paradigm, bool withRest)
    {
        await box.Guide.Say(paradigm.Name switch
        {
            ParadigmName.Words => paradigm.Uses(StimulusKind.Click) ? Phrase.ExplainMetronome : Phrase.ExplainWords,
            ParadigmName.Directions => Phrase.ExplainDirections,
            ParadigmName.Taps => Phrase.ExplainTaps,
            ParadigmName.Alpha => Phrase.ExplainAlpha,
            _ => Phrase.ExplainTags,
        });
        if (withRest)
        {
            await box.Guide.Say(Phrase.ExplainRest);
        }
    }

    /// <summary>Tells the patient what to attend to and records a trial, again if it is void.</summary>
    /// <param name="sampleSeconds">How long the cued option is presented alone first.</param>
    public async Task<CuedTrial> Cued(Paradigm paradigm, int? cue, double seconds, double sampleSeconds = SampleSeconds)
    {
        StageKit kit = await Prepare(paradigm);
        int steps = paradigm.Plan.StepsIn(seconds);
        for (int attempt = 1; ; attempt++)
        {
            await box.Loop.Until(() => box.Eeg.IsUsable && box.Stimuli.SoundProblem is null, atMostSeconds: 10);
            if (PatientMemory.AreTooMany(box.Eeg.Electrodes.Bad, box.Eeg.Format))
            {
                throw new DeviceException("More than half of the electrodes are bad. 'bciedge check' names them.");
            }

            await Announce(paradigm, cue, kit, sampleSeconds);
            var collector = new TrialCollector(box.Eeg.Format, paradigm.Task().Window, steps * paradigm.Plan.StepSeconds());
            Trial trial = await Run(paradigm, kit, steps, collector, watched: 0);
            if (trial.Fault is null && box.Guide.Problem is null)
            {
                return Labelled(collector.ToTrial(cue), collector.Origin, paradigm);
            }

            box.Eeg.Journal.Note($"void trial: {Names.Of(trial.Fault ?? NoAnswer.Audio)}");
            if (attempt == MostVoidInARow)
            {
                throw new DeviceException($"{attempt} trials in a row were void ({Names.Of(trial.Fault ?? NoAnswer.Audio)}).");
            }
        }
    }

    private async Task Announce(Paradigm paradigm, int? cue, StageKit kit, double sampleSeconds)
    {
        await (cue switch
        {
            null => box.Guide.Say(Phrase.CueRest),
            _ when paradigm.Plan.Shape().Options > 2 => box.Guide.Say(Phrase.CueNumber, $"{cue + 1}"),
            _ => box.Guide.Say(cue == 0 ? Phrase.CueLeft : Phrase.CueRight),
        });
        if (cue is { } option && sampleSeconds > 0)
        {
            Stage alone = Stage.Alone(paradigm.Plan, option, sampleSeconds, kit);
            await box.Loop.Until(
                () =>
                {
                    alone.Advance(box.Now);
                    return false;
                },
                atMostSeconds: sampleSeconds + 0.25);
            box.Stimuli.Stop();
        }

        await box.Loop.Delay(0.5);
    }

    /// <summary>Adds the plain labels that <c>evaluate</c> and other programs look for.</summary>
    private CuedTrial Labelled(CuedTrial trial, long origin, Paradigm paradigm)
    {
        bool together = paradigm.Plan.Shape().Order == StepOrder.Together;
        foreach (Observation seen in trial.Observations.Where((seen, index) => paradigm.Plan is TagPlan ? index == 0 : !seen.IsVoid))
        {
            string label = together ? trial.Cued switch { null => "rest", 0 => "left", _ => "right" } : seen.Option == trial.Cued ? "target" : "other";
            box.Eeg.Journal.Note(new SamplePosition(origin + seen.Epoch.Onset.Index - (seen.Epoch.TagSeconds * seen.Epoch.RateHz)), label);
        }

        return trial;
    }
}
