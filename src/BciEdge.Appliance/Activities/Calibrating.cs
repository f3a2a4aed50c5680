using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Profiles;
using BciEdge.Appliance.States;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices;

namespace BciEdge.Appliance.Activities;

/// <summary>Records cued trials until the decoder is good enough or time is up, and arms the outputs only if it beats chance.</summary>
internal sealed class Calibrating(Bedside box)
{
    private const int FewestBlocks = 3;
    private const int Looks = 4;
    private const double BlockSeconds = 120;
    private const double BlockSampleSeconds = 10;
    private const double BlockPauseSeconds = 30;

    // A channel that was bad for longer than this would teach the decoder its noise.
    private const double LargestBadShare = 0.2;

    private CalibrationSettings Settings => box.Settings.Calibration;

    public static int TrialsIn(StimulusPlan plan, CalibrationSettings settings)
    {
        double minutes = settings.Minutes ?? UsualMinutes(plan);
        int block = CueSchedule.Block(plan.Shape(), Random.Shared).Length;
        double trialSeconds = (plan.StepsIn(TrialSeconds(plan, settings)) * plan.StepSeconds()) + Presenter.CueSeconds + Presenter.SampleSeconds;
        return block * Math.Max(FewestBlocks, (int)Math.Round(minutes * 60 / trialSeconds / block));
    }

    public static double TrialSeconds(StimulusPlan plan, CalibrationSettings settings) => settings.TrialSeconds ?? CueSchedule.TrialSeconds(plan);

    /// <param name="assessed">The paradigm that the assessment has just chosen, if one has.</param>
    public async Task<BoxEvent> Run(Request request, bool assessed)
    {
        HostTime started = box.Now;
        ParadigmName? asked = request.Paradigms is [var first, ..] ? first : assessed ? box.Patient.Preferred : box.Settings.Paradigm;
        Paradigm paradigm = await Choose(asked ?? box.Patient.Preferred ?? ParadigmName.Words);
        await box.Guide.Say(Phrase.Calibrating);
        await box.Presenter.Explain(paradigm, withRest: true);

        var session = new Session(paradigm, box.Eeg.Format.ChannelCount);
        Calibration calibration = Settings.Protocol == CalibrationProtocol.Blocks ? await InBlocks(session) : await Interleaved(session);
        bool armed = calibration.Quality.IsBetterThanChance || request.KeepAtChance;
        DateTimeOffset now = box.Parts.WallClock();
        var setup = new CalibrationSetup(paradigm, box.Eeg.Format, box.Settings.Sounds, box.Settings.Patient.Language, calibration.Recipe.Dropped, now, now);
        await (armed ? box.Patient.Adopt(setup, session.Trials, calibration) : box.Patient.Disarm());
        await Report("calibration", paradigm, calibration, session.Trials, armed, started);
        await box.Guide.Say(armed ? Phrase.CalibrationGood : Phrase.CalibrationPoor);
        return armed ? BoxEvent.Done : BoxEvent.Failed;
    }

    public async Task Report(string kind, Paradigm paradigm, Calibration calibration, IReadOnlyList<CuedTrial> trials, bool armed, HostTime started)
    {
        CalibrationQuality quality = calibration.Quality;
        var report = new CalibrationReport(
            box.Parts.WallClock(),
            Names.Of(paradigm.Name),
            paradigm.Decoder,
            armed,
            box.IsSimulated,
            Math.Round(box.Now - started, 1),
            quality.Accuracy,
            quality.PValue,
            quality.Separation,
            Math.Round(quality.ExpectedSeconds, 1),
            [.. box.Eeg.Format.Channels.Where((_, channel) => (calibration.Recipe.Dropped & (1u << channel)) != 0)],
            ElectrodeCheck.Describe(await box.Loop.Offload(() => ResponsePresence.Measure(paradigm.Plan, trials))),
            quality.Trials);
        box.Outcome = new Reply { Calibration = report with { Report = box.WriteReport(kind, new Reply { Calibration = report }) } };
    }

    private static double UsualMinutes(StimulusPlan plan) => plan switch
    {
        // Six options, or one epoch in six seconds, need longer to give as many examples.
        CyclePlan or SequencePlan { Sources.Count: > 2 } => 20,

        // The decoder goes on improving, which saves time in every later selection.
        SequencePlan { Kind: StimulusKind.Word } => 20,
        _ => 10,
    };

    private async Task<Paradigm> Choose(ParadigmName name)
    {
        var paradigm = Paradigm.Create(name, box.Settings.Paradigms, box.Eeg.Format.SampleRateHz);
        await box.Presenter.Prepare(paradigm);
        return name == ParadigmName.Tags && paradigm.UsesTouch() && Settings.SweepTouch ? await new TouchSweep(box).BestOr(paradigm) : paradigm;
    }

    private async Task<Calibration> Interleaved(Session session)
    {
        StimulusPlan plan = session.Paradigm.Plan;
        int total = TrialsIn(plan, Settings);
        bool mayExtend = Settings.Minutes is null;
        for (int blocks = 1, looks = 1; ; blocks++)
        {
            foreach (int? cue in CueSchedule.Block(plan.Shape(), box.Parts.Random))
            {
                box.Progress = new ProgressReport($"trial {session.Trials.Count + 1} of at most {total}", session.Trials.Count / (double)total);
                session.Add(await box.Presenter.Cued(session.Paradigm, cue, TrialSeconds(plan, Settings)), box.Eeg.Electrodes.Bad);
            }

            // Only a few looks, since each is another chance to be fooled.
            if (blocks >= FewestBlocks && session.Trials.Count >= total * looks / Looks)
            {
                looks = 1 + (session.Trials.Count * Looks / total);
                bool isLast = session.Trials.Count >= total;
                Calibration? fitted = await box.Loop.Offload(() => session.Fit(mustSucceed: isLast));
                if (isLast && mayExtend && fitted!.Quality.IsPromising)
                {
                    // Half as long again costs the patient less than starting over.
                    (total, looks, mayExtend) = (total * 3 / 2, Looks, false);
                }
                else if (fitted is not null && (isLast || fitted.Quality.IsGoodEnough))
                {
                    return fitted;
                }
            }
        }
    }

    /// <summary>Felix et al. 2015: ignore all, then attend to each side in turn, two minutes each.</summary>
    private async Task<Calibration> InBlocks(Session session)
    {
        Paradigm paradigm = session.Paradigm;
        StepShape shape = paradigm.Plan.Shape();
        int epochs = paradigm.Plan.StepsIn(TrialSeconds(paradigm.Plan, Settings)) * shape.Epochs;
        for (int block = 0; block <= shape.Options; block++)
        {
            box.Progress = new ProgressReport($"block {block + 1} of {shape.Options + 1}", block / (shape.Options + 1.0));
            await box.Loop.Delay(block == 0 ? 0 : BlockPauseSeconds);
            CuedTrial whole = await box.Presenter.Cued(paradigm, block == 0 ? null : block - 1, BlockSeconds, BlockSampleSeconds);
            foreach (Observation[] part in whole.Observations.Chunk(epochs))
            {
                session.Add(CuedTrial.Cut(whole.Cued, whole.Eeg, part, paradigm.Task().Window), box.Eeg.Electrodes.Bad);
            }
        }

        return (await box.Loop.Offload(() => session.Fit(mustSucceed: true)))!;
    }

    private sealed class Session(Paradigm paradigm, int channels)
    {
        private readonly List<uint> _bad = [];

        public Paradigm Paradigm => paradigm;

        public List<CuedTrial> Trials { get; } = [];

        public void Add(CuedTrial trial, uint bad)
        {
            Trials.Add(trial);
            _bad.Add(bad);
        }

        public Calibration? Fit(bool mustSucceed)
        {
            uint dropped = Enumerable.Range(0, channels).Select(channel => 1u << channel)
                .Where(bit => _bad.Count(bad => (bad & bit) != 0) > LargestBadShare * _bad.Count).Aggregate(0u, (all, bit) => all | bit);
            try
            {
                return Calibration.Fit(Recipe.For(paradigm, dropped), Trials);
            }
            catch (InputException error)
            {
                return mustSucceed ? throw new DeviceException(error.Message, error) : null;
            }
        }
    }
}
