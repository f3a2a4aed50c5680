using System.CommandLine;

namespace BciEdge.Cli.Commands;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> Create() => [EvaluateCommand.Create(), StudyCommand.Create()];
}
