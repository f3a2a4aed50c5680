using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Appliance.Dialogue;
using BciEdge.Appliance.Gate;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Recordings;
using BciEdge.Appliance.Scheduling;
using BciEdge.Appliance.Serial;
using BciEdge.Appliance.States;
using BciEdge.Core.Decisions;
using BciEdge.Core.Dialogue;
using BciEdge.Core.Paradigms;

namespace BciEdge.Appliance.Activities;

/// <summary>The two activities whose answers may reach the switch contacts: one question, and switch mode.</summary>
internal sealed class Answering(Settings settings, Asker asker, Confirmer confirmer, Guide guide, OutputGate outputs, SerialChannel serial, Journal journal, BoxLoop loop)
{
    // The way out of switch mode is to stop answering, so its questions must be much harder to answer by chance.
    private const double SwitchLevelShare = 0.2;

    // Attention that is stuck on one stimulus would work the switch for ever.
    private const int MostAlikeInARow = 10;

    // Someone who has let several questions pass is probably not listening. By reckoning: a misplaced centre can take their false answers
    // to one in eight, and this brings them back under one in ten. Someone who answers four questions in five hardly ever meets it.
    private const int UnansweredBeforeDoubt = 4;
    private const double DoubtedLevelShare = 1.0 / 3;

    // Towards standby: every question that gave no side, for whatever reason.
    private int _unanswered;

    // Towards doubt: only questions that ran their full time. Standby does not clear it.
    private int _timeoutsSinceAnswer;

    /// <summary>The running question ends in a line on the serial port, so it serves a device that asks meanwhile.</summary>
    public bool RepliesOnSerial { get; private set; }

    /// <param name="byButton">A carer has put the question aloud. Its answer is for them, and must never move a wheelchair.</param>
    /// <param name="afterwards">Said after the answer.</param>
    public async Task<ActivityResult> Ask(Request request, bool byButton, Func<Task> afterwards)
    {
        RepliesOnSerial = request.Mode == DecisionMode.Guarded && !(byButton && settings.Output.IsWheelchair);
        try
        {
            (AskedQuestion asked, QuestionReport report) = await AskAndSend("question", request, IsDoubted(request) ? DoubtedLevelShare : 1, _ => request.Confirm);
            _timeoutsSinceAnswer = asked.Question?.Answer?.Option is not null ? 0 : _timeoutsSinceAnswer + (asked.Answer.Reason == NoAnswer.Timeout ? 1 : 0);
            _unanswered = asked.Side is null ? _unanswered + 1 : 0;
            bool hasStopped = _unanswered >= settings.Standby.AfterUnanswered;
            _unanswered = hasStopped ? 0 : _unanswered;
            return new ActivityResult(hasStopped ? BoxEvent.Sleep : BoxEvent.Done, new Reply { Question = report }, async () =>
            {
                await SayAndFinishPulse(asked);
                await afterwards();
            });
        }
        catch (InterruptedException interruption)
        {
            QuestionReport refusal = Refuse(interruption.Reason, onSerial: RepliesOnSerial);
            return new ActivityResult(interruption.Reason == NoAnswer.Help ? BoxEvent.Help : BoxEvent.Failed, new Reply { Question = refusal });
        }
    }

    public async Task<ActivityResult> Switch()
    {
        RepliesOnSerial = true;
        await guide.Say(Phrase.Switching);
        (int unanswered, int alike, int? last) = (0, 0, null);
        bool IsDoubtful(int option) => unanswered > 0 || (option == last && alike % MostAlikeInARow == 0);

        while (unanswered < settings.Standby.AfterUnanswered)
        {
            AskedQuestion asked;
            try
            {
                (asked, _) = await AskAndSend("switch", new Request(RequestKind.Ask), SwitchLevelShare, IsDoubtful);
            }
            catch (InterruptedException interruption)
            {
                Refuse(interruption.Reason);
                throw;
            }

            unanswered = asked.Side is null ? unanswered + 1 : 0;
            (alike, last) = (asked.Answer.Option == last ? alike + 1 : 1, asked.Answer.Option);
            await SayAndFinishPulse(asked);
        }

        return BoxEvent.Sleep;
    }

    /// <summary>Tells a device that asked, and the log, that there will be no answer.</summary>
    public QuestionReport Refuse(NoAnswer reason, bool onSerial = true)
    {
        if (onSerial)
        {
            serial.SendNone(reason);
        }

        return asker.Log("question", new AskedQuestion("", Answer.None(DecisionMode.Guarded, reason), default, loop.Now, loop.Now));
    }

    private static Prompt InWords(AskedQuestion asked) => asked.Answer.Option switch
    {
        null => Prompt.ToBoth(Phrase.NoAnswer),
        { } option when asked.Shape.Options > 2 => Prompt.ToBoth(Phrase.AnswerNumber, $"{option + 1}"),
        _ => Prompt.ToBoth(asked.Side == Side.A ? Phrase.Yes : Phrase.No),
    };

    /// <summary>Without a random order, the threshold has margins of its own and is hard enough to reach.</summary>
    private bool IsDoubted(Request request) =>
        request.Mode == DecisionMode.Guarded && _timeoutsSinceAnswer >= UnansweredBeforeDoubt && asker.Paradigm.Plan.Shape().Order == StepOrder.Shuffled;

    /// <param name="share">Of the level in the settings.</param>
    private double LevelOf(Request request, double share)
    {
        OutputSettings output = settings.Output;
        bool mayBeConfirmed = RepliesOnSerial && (request.Confirm || output.NeedsConfirmation(output.For(Side.A)) || output.NeedsConfirmation(output.For(Side.B)));
        double level = settings.Decision.FalseAnswerLevel * share;
        return mayBeConfirmed ? confirmer.LevelBeforeConfirming(level) : level;
    }

    private async Task SayAndFinishPulse(AskedQuestion asked)
    {
        await guide.Say(InWords(asked));
        await loop.Until(() => outputs.Closed is null);
    }

    /// <param name="needsConfirmation">Whether an answer is to be confirmed even where its contact does not ask for that.</param>
    private async Task<(AskedQuestion Asked, QuestionReport Report)> AskAndSend(string purpose, Request request, double levelShare, Func<int, bool> needsConfirmation)
    {
        IReadOnlyList<int> options = asker.Paradigm.Roles.Replies(isFast: request.Mode == DecisionMode.Fast);
        var prompt = new Prompt(Phrase.Question) { Offers = [.. options.Select((option, place) => asker.OfferOf(option, new Meaning.Replying(place)))] };
        double level = LevelOf(request, levelShare);

        await loop.Until(() => outputs.IsFree);
        AskedQuestion asked = (await asker.Ask(prompt, asker.Rule(request.Mode, request.Seconds, level))).Among(options);
        bool toOutputs = RepliesOnSerial;
        if (toOutputs && asked.Answer.Option is { } answer)
        {
            asked = await ConfirmAndRelease(asked, needsConfirmation(answer));
        }

        if (toOutputs && asked.Answer.Reason is { } reason)
        {
            serial.SendNone(reason);
        }

        return (asked, asker.Log(purpose, asked, sent: toOutputs && asked.Answer.Option is not null));
    }

    /// <returns>The question, without its answer if that was not sent.</returns>
    private async Task<AskedQuestion> ConfirmAndRelease(AskedQuestion asked, bool alwaysConfirm)
    {
        Confirming? second = null;
        if (alwaysConfirm || settings.Output.NeedsConfirmation(settings.Output.For(asked.Side!.Value)))
        {
            var meaning = new Meaning.Replying(asked.Answer.Option!.Value);
            second = await confirmer.ConfirmAnswer(guide.Phrases.Text(InWords(asked)), meaning, asked.Stimulus!.Value, settings.Decision.FalseAnswerLevel);
            asked = asked with { Ended = second.Asked.Ended };
            if (!second.IsGiven)
            {
                return asked.Without(second.Asked.Answer.Reason is { } reason and not NoAnswer.Timeout ? reason : NoAnswer.Unconfirmed);
            }
        }

        if (!outputs.TryRelease(new Choice(asked.Answer, asked.Shape, asked.Ended, second?.Confirmation) { Stimulus = asked.Stimulus }))
        {
            return asked.Without(NoAnswer.Blocked);
        }

        journal.Note(Annotations.WriteOutput(asked.Answer, isCall: false, asked.Number));
        return asked;
    }
}
