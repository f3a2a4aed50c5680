using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Appliance.Gate;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Recordings;
using BciEdge.Appliance.States;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;

namespace BciEdge.Appliance.Activities;

/// <summary>The three activities whose answers may reach the outputs: one question, switch mode and the call for help.</summary>
internal sealed class Answering(Bedside box, Asker asker)
{
    private int _unanswered;

    public async Task<BoxEvent> Ask(Request request)
    {
        Heard heard = await AskAndSend("question", Phrase.Question, request);
        await box.Guide.Say(InWords(heard));
        await box.Loop.Until(() => box.Outputs.Closed is null);
        _unanswered = heard.Side is null ? _unanswered + 1 : 0;
        if (_unanswered < box.Settings.Standby.AfterUnanswered)
        {
            return BoxEvent.Done;
        }

        _unanswered = 0;
        return BoxEvent.Sleep;
    }

    public async Task<BoxEvent> Switch()
    {
        await box.Guide.Say(Phrase.Switching);
        for (int unanswered = 0; unanswered < box.Settings.Standby.AfterUnanswered;)
        {
            Heard heard = await AskAndSend("switch", Phrase.Question, new Request(RequestKind.Ask));
            unanswered = heard.Side is null ? unanswered + 1 : 0;
            await box.Guide.Say(InWords(heard));
        }

        return BoxEvent.Sleep;
    }

    public async Task<BoxEvent> Call()
    {
        Heard heard = await AskAndSend("call", Phrase.CallQuestion, new Request(RequestKind.Ask));
        await box.Guide.Say(heard.Side == Side.A ? Phrase.CallSent : Phrase.CallNotSent);
        await box.Loop.Until(() => box.Outputs.Closed is null);
        return BoxEvent.Done;
    }

    /// <summary>Tells a device that asked, and the log, that there will be no question.</summary>
    public QuestionReport Refuse(NoAnswer reason)
    {
        box.Serial.SendNone(reason);
        return asker.Log("question", "", new Heard(Answer.None(DecisionMode.Guarded, reason), default, box.Now, box.Now, null));
    }

    private static Heard Without(Heard heard, NoAnswer reason) => heard with { Answer = Answer.None(heard.Answer.Mode, reason) };

    private async Task<Heard> AskAndSend(string purpose, Phrase phrase, Request request)
    {
        bool isCall = phrase == Phrase.CallQuestion;
        bool toOutputs = request.Mode == DecisionMode.Guarded;
        string prompt = box.Guide.Phrases.Text(phrase);
        Heard heard;
        bool sent = false;
        try
        {
            await box.Loop.Until(() => box.Outputs.IsFree);
            heard = await asker.Listen(prompt, asker.Rule(request.Mode, request.Seconds));
            if (toOutputs && heard.Side is { } side && !(isCall && side == Side.B))
            {
                (heard, sent) = await ConfirmAndRelease(heard, isCall ? box.Settings.Output.Call : box.Settings.Output.For(side), isCall, request.Confirm);
            }
        }
        catch (OperationCanceledException)
        {
            box.Outcome = new Reply { Question = Refuse(box.Interruption) };
            throw;
        }

        if (toOutputs && heard.Answer.Reason is { } reason)
        {
            box.Serial.SendNone(reason);
        }

        box.Outcome = new Reply { Question = asker.Log(purpose, prompt, heard, sent) };
        return heard;
    }

    private async Task<(Heard Heard, bool Sent)> ConfirmAndRelease(Heard heard, ContactSettings contact, bool isCall, bool alwaysConfirm)
    {
        Confirmation? confirmation = null;
        if (alwaysConfirm || box.Settings.Output.NeedsConfirmation(contact))
        {
            (Heard second, confirmation) = await asker.Confirm(isCall ? box.Guide.Phrases.Text(Phrase.CallName) : InWords(heard));
            asker.Log("confirmation", box.LastSpoken, second);
            heard = heard with { Ended = second.Ended };
            if (second.Side != confirmation.Expected)
            {
                return (Without(heard, second.Answer.Reason is null or NoAnswer.Timeout ? NoAnswer.Unconfirmed : second.Answer.Reason.Value), false);
            }
        }

        if (!box.Outputs.TryRelease(new Choice(heard.Answer, heard.Shape, heard.Ended, confirmation, isCall)))
        {
            return (Without(heard, NoAnswer.Blocked), false);
        }

        box.Eeg.Journal.Note(Annotations.WriteOutput(heard.Answer, isCall, heard.Number));
        return (heard, true);
    }

    private string InWords(Heard heard) => heard.Answer.Option switch
    {
        null => box.Guide.Phrases.Text(Phrase.NoAnswer),
        { } option when heard.Shape.Options > 2 => box.Guide.Phrases.Text(Phrase.AnswerNumber, $"{option + 1}"),
        _ => box.Guide.Phrases.Text(heard.Side == Side.A ? Phrase.Yes : Phrase.No),
    };
}
