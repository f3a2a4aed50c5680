using BciEdge.Appliance.Control;
using BciEdge.Appliance.Gate;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Pipeline;
using BciEdge.Appliance.Recordings;
using BciEdge.Appliance.Staging;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Activities;

/// <summary>A question that has ended.</summary>
/// <param name="Question">Null if it could not even start.</param>
internal sealed record Heard(Answer Answer, StepShape Shape, HostTime Started, HostTime Ended, Question? Question, int Number = 0)
{
    public Side? Side => Answer.Option is { } option ? Shape.SideOf(option) : null;
}

/// <summary>Puts single questions to the calibrated patient. Every question of every activity passes through <see cref="Listen"/>.</summary>
internal sealed class Asker(Bedside box)
{
    private readonly AttentionCredit _credit = new();
    private int _asked;

    private Paradigm Paradigm => box.Patient.Setup!.Paradigm;

    public DecisionRule Rule(DecisionMode mode, double? seconds = null, double? level = null)
    {
        int steps = Paradigm.Plan.StepsIn(seconds ?? box.Settings.Decision.LimitSeconds);
        level ??= box.Settings.Decision.FalseAnswerLevel;
        return mode == DecisionMode.Fast ? _credit.NextRule(level.Value, steps) : new DecisionRule(mode, level.Value, steps);
    }

    /// <param name="prompt">Spoken first, unless empty.</param>
    public async Task<Heard> Listen(string prompt, DecisionRule rule, float loudness = 1)
    {
        Paradigm paradigm = Paradigm;
        Heard Refused(NoAnswer reason) => new(Answer.None(rule.Mode, reason), paradigm.Plan.Shape(), box.Now, box.Now, null);

        StageKit kit = await box.Presenter.Prepare(paradigm) with { Loudness = loudness };
        await box.Loop.Until(() => box.Eeg.IsUsable, atMostSeconds: 5);
        if (await box.Patient.CalibrationWithout(box.Eeg.Electrodes.Bad) is not { } calibration)
        {
            return Refused(NoAnswer.BadSignal);
        }

        if (prompt.Length > 0)
        {
            await box.Guide.Say(prompt);
            await box.Loop.Delay(0.25);
        }

        if (box.Guide.Problem is not null)
        {
            return Refused(NoAnswer.Audio);
        }

        Question question = box.Question = new Question(calibration, box.Eeg.Format, rule);
        int number = box.Eeg.Journal.Question = ++_asked;
        Answer? answer = null;
        try
        {
            string header = Annotations.Write(new QuestionHeader(number, rule, box.Patient.Digest, calibration.Recipe.Dropped));
            Trial trial = await box.Presenter.Run(
                paradigm, kit, rule.Steps, question, ~calibration.Recipe.Dropped, begun => box.Eeg.Journal.Note(new SamplePosition(begun.FirstSample), header));
            answer = trial.Fault is { } fault ? Answer.None(rule.Mode, fault) : question.Answer!;
            return new Heard(answer, calibration.Recipe.Shape, trial.Started, box.Now, question, number);
        }
        finally
        {
            (box.Question, box.Eeg.Journal.Question) = (null, 0);
            answer ??= Answer.None(rule.Mode, box.Interruption);
            box.Eeg.Journal.Note(Annotations.Write(answer, number));
            _credit.Update(answer, question.Earned);
        }
    }

    /// <summary>Asks again with a random side meaning "confirm", so that a bias towards one side cannot confirm itself.</summary>
    public async Task<(Heard Heard, Confirmation Confirmation)> Confirm(string what, double? seconds = null, double? level = null)
    {
        var expected = (Side)box.Parts.Random.Next(2);
        string prompt = box.Guide.Phrases.Text(expected == Side.A ? Phrase.ConfirmLeft : Phrase.ConfirmRight, what);
        Heard heard = await Listen(prompt, Rule(DecisionMode.Guarded, seconds, level));
        return (heard, new Confirmation(expected, heard.Answer));
    }

    /// <summary>A yes or no for a menu or the speller, asked until it is answered. Null once the patient has stopped answering.</summary>
    public async Task<bool?> Select(string purpose, Phrase phrase, string detail)
    {
        string prompt = box.Guide.Phrases.Text(phrase, detail);
        for (int unanswered = 0; unanswered < box.Settings.Standby.AfterUnanswered;)
        {
            Heard heard = await Listen(prompt, Rule(DecisionMode.Fast));
            Log(purpose, prompt, heard);
            if (heard.Side is { } side)
            {
                return side == Side.A;
            }

            // When a fast selection gives up, the same question comes again, guarded.
            unanswered += heard.Answer.Mode == DecisionMode.Fast ? 0 : 1;
        }

        return null;
    }

    /// <summary>Attention shown earlier says nothing about a later visit.</summary>
    public void ForgetAttention() => _credit.Reset();

    public void TrustAttention() => _credit.Grant();

    public QuestionReport Log(string purpose, string prompt, Heard heard, bool sent = false)
    {
        var report = new QuestionReport(
            box.Parts.WallClock(),
            purpose,
            prompt,
            Names.Of(heard.Answer.Mode),
            heard.Answer.Option is { } option ? heard.Shape.NameOf(option) : null,
            heard.Answer.Reason is { } reason ? Names.Of(reason) : null,
            Math.Round(heard.Answer.Confidence, 4),
            Math.Round(heard.Ended - heard.Started, 3),
            sent,
            heard.Question?.DroppedEpochs ?? 0,
            Math.Round(heard.Question?.Threshold ?? 0, 3),
            heard.Question is null ? [] : [.. heard.Question.Trail.ToArray().Select(value => Math.Round(value, 2))]);
        box.Scribe.Log(report);
        return box.LastQuestion = report;
    }
}
