using System.CommandLine;
using BciEdge.Analysis;
using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Reports;
using BciEdge.Analysis.Reports.Writers;
using BciEdge.Analysis.Studies;
using BciEdge.Cli.Commands.Studies;
using BciEdge.Cli.Output;
using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Formats;

namespace BciEdge.Cli.Commands;

internal sealed class StudyCommand
{
    private readonly StudyKind[] _studies = [.. SteadyStudies.Create(), .. EvokedStudies.Create(), .. AlphaStudies.Create()];
    private readonly Argument<string> _name = new("NAME");

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "One recording per person. Without any, the study runs on virtual patients.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> _output = new("--out")
    {
        Description = "The page to write, or a folder for it; CSV and JSON go beside it. [default: NAME.html]",
        HelpName = "OUT.html|FOLDER",
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the virtual patients and the permutation tests.",
        HelpName = "K",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<bool> _onePerson = new("--one-person") { Description = "The files are runs of one person, in time order." };
    private readonly Option<bool> _json = JsonOutput.Option();
    private readonly ClassOptionSet _classes = new();
    private readonly ReadOptionSet _reading;

    private StudyCommand(Command command)
    {
        _name.Description = string.Join("\n", _studies.Select(study => $"{study.Name}: {study.Summary}"));
        command.Arguments.Add(_name);
        command.Arguments.Add(_files);
        foreach (Option option in (Option[])[_output, _seed, _onePerson, _json])
        {
            command.Options.Add(option);
        }

        _classes.AddTo(command);
        _reading = new ReadOptionSet(command);
    }

    public static Command Create()
    {
        var command = new Command("study", "Repeat a paper's analysis, and write it as a page with CSV and JSON.");
        command.SetAction(new StudyCommand(command).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string wanted = parsed.GetRequiredValue(_name);
        StudyKind study = _studies.FirstOrDefault(one => one.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no study '{wanted}'. Choose one of: {string.Join(", ", _studies.Select(one => one.Name))}.");
        string[] paths = OptionText.Files(parsed.GetValue(_files));
        ReadOptions read = _reading.Read(parsed);
        if (paths.Length == 0 && (_classes.AnyGiven(parsed) || read.Channels is not null || parsed.GetValue(_onePerson)))
        {
            throw new InputException("--class, --tag, --idle, --window, --channels and --one-person describe recordings; name some files.");
        }

        TrialPlan plan = _classes.Amend(parsed, study.Plan);
        plan = plan with { Task = plan.Task with { UseAllChannels = read.Channels is not null } };
        ReportFiles destination = ReportFiles.ForStudy(parsed.GetValue(_output), study.Name, paths);
        Recording[] recordings = Concurrently.Map(paths, path => RecordingFile.Load(path, read));

        Report report = Progress.Run($"study {study.Name}", progress =>
        {
            IReadOnlyList<Recording> people = paths.Length == 0 ? study.Simulate(parsed.GetValue(_seed))
                : parsed.GetValue(_onePerson) ? [Sitting.Join(recordings)]
                : recordings;
            var input = new StudyInput(people, plan) { IsSimulated = paths.Length == 0, Seed = parsed.GetValue(_seed), Progress = progress };
            return study.Run(input) with { IsSimulated = input.IsSimulated };
        });
        destination.Write(report);
        Print(report, parsed.GetValue(_json), destination);
        return ExitCode.Done;
    }

    private static void Print(Report report, bool asJson, ReportFiles written)
    {
        if (asJson)
        {
            using Stream stdout = Console.OpenStandardOutput();
            JsonReport.Write(report, stdout);
        }
        else
        {
            TextReport.Write(report, Console.Out);
        }

        (asJson ? Console.Error : Console.Out).WriteLine($"Wrote {string.Join(", ", written.Paths)}.");
    }
}
