using System.CommandLine;
using BciEdge.Appliance.Control;
using BciEdge.Cli.Service;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;

namespace BciEdge.Cli.Commands;

internal static class AskCommand
{
    public static Command Create()
    {
        Option<DecisionMode?> mode = CommonOptions.Choice(
            "--mode", "Only a guarded answer (the default) reaches the outputs.", DecisionMode.Forced, DecisionMode.Probe);
        Option<double?> limit = CommonOptions.Number("--limit", "Give up after this many seconds (default: decision.limit_seconds).", 5, 120);
        var confirm = new Option<bool>("--confirm") { Description = "Confirm the answer even if its output does not need that." };
        Option<Side?> intend = CommonOptions.Choice<Side>("--intend", "What the virtual patient of 'run --patient' is to answer.");
        var command = new Command("ask", "Put one question to the patient.") { mode, limit, confirm, intend };
        var call = new ServiceCall(command);
        command.SetAction(parsed =>
        {
            Reply reply = call.Send(parsed, new Request(RequestKind.Ask)
            {
                Mode = parsed.GetValue(mode) ?? DecisionMode.Guarded,
                Seconds = parsed.GetValue(limit),
                Confirm = parsed.GetValue(confirm),
                Intend = (int?)parsed.GetValue(intend),
            });
            QuestionReport question = call.Print(parsed, reply, reply.Question, ControlJson.Default.QuestionReport, ReportText.Of);
            if (reply.Error is { } cause)
            {
                Console.Error.WriteLine($"bciedge: {cause}");
            }

            // A patient's silence is a proper result. A fault is not.
            return question.Reason is null or "timeout" or "inattentive" or "unconfirmed" ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }
}
