using System.CommandLine;
using BciEdge.Analysis;
using BciEdge.Analysis.Evaluation;
using BciEdge.Cli.Output;
using BciEdge.Core;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using BciEdge.Formats;

namespace BciEdge.Cli.Commands;

internal sealed class EvaluateCommand
{
    private readonly Argument<string[]> _files = new("FILE") { Description = "The recordings to learn from.", Arity = ArgumentArity.OneOrMore };

    private readonly Option<string[]> _test = new("--test")
    {
        Description = "The recordings to score. Without any, FILE... is cross-validated.",
        HelpName = "FILE...",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _report = new("--report") { Description = "Also write a page with plots.", HelpName = "OUT.html" };
    private readonly Option<bool> _json = JsonOutput.Option();
    private readonly TaskOptionSet _task = new();
    private readonly ReadOptionSet _reading;

    private EvaluateCommand(Command command)
    {
        command.Arguments.Add(_files);
        _task.AddTo(command);
        _reading = new ReadOptionSet(command);
        command.Options.Add(_test);
        command.Options.Add(_json);
        command.Options.Add(_report);
    }

    public static Command Create()
    {
        var command = new Command("evaluate", "Measure a decoder on recorded trials that it has not learnt from.");
        command.SetAction(new EvaluateCommand(command).Run);
        return command;
    }

    private static string Basis(string[] training, string[] testing) =>
        testing.Length > 0 ? $"Fitted on {string.Join(", ", training)}; scored on {string.Join(", ", testing)}."
        : training.Length > 1 ? $"Cross-validated by file: {string.Join(", ", training)}."
        : $"Cross-validated in {Evaluator.Blocks} contiguous blocks of {training[0]}.";

    private static string? FirstRepeated(IEnumerable<string> paths)
    {
        HashSet<string> seen = [];
        return paths.FirstOrDefault(path => path.Length > 0 && !seen.Add(Path.GetFullPath(path)));
    }

    private int Run(ParseResult parsed)
    {
        string[] training = OptionText.Files(parsed.GetValue(_files));
        string[] testing = OptionText.Files(parsed.GetValue(_test));
        ReadOptions read = _reading.Read(parsed);
        DecoderKind kind = _task.Decoder(parsed);
        TrialPlan plan = _task.Plan(parsed, read.Channels is not null);
        ReportFiles? page = parsed.GetValue(_report) is { } path ? ReportFiles.ForPage(path, [.. training, .. testing]) : null;
        if (FirstRepeated(training) is { } twice)
        {
            throw new InputException($"{twice}: named twice, so its trials would be scored by a decoder that has learnt them.");
        }

        string basis = Basis(training, testing);
        if (FirstRepeated(training.Concat(testing.Distinct())) is { } learnt)
        {
            string warning = $"{learnt} is both learnt from and scored, so the figures are optimistic.";
            Console.Error.WriteLine($"bciedge: {warning}");
            basis += $" {warning}";
        }

        Recording[] recordings = Concurrently.Map([.. training, .. testing], file => RecordingFile.Load(file, read));
        IReadOnlyList<TrainingRun> runs = plan.TrainingRuns(recordings[..training.Length]);
        EvaluationResult result = testing.Length == 0
            ? Evaluator.CrossValidate(kind, plan.Task, runs)
            : Evaluator.Test(kind, plan.Task, runs, plan.TestRuns(recordings[training.Length..], recordings[0]));

        page?.Write(EvaluationReport.Of(kind.Name, basis, result));
        if (parsed.GetValue(_json))
        {
            EvaluationOutput.WriteJson(kind, result);
        }
        else
        {
            EvaluationOutput.WriteText(basis, result);
        }

        return ExitCode.Done;
    }
}
