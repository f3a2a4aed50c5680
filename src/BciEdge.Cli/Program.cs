using System.CommandLine;
using BciEdge.Cli.Commands;
using BciEdge.Core;
using BciEdge.Devices;

namespace BciEdge.Cli;

internal static class Program
{
    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("A bedside box that turns attention, read from the EEG, into a yes or a no.");
        foreach (Command command in AllCommands.Create())
        {
            root.Subcommands.Add(command);
        }

        return root;
    }

    private static int Main(string[] args)
    {
        // Building every command would be a fifth of the time that this takes.
        if (args is ["--version"])
        {
            Console.WriteLine(Product.Version);
            return ExitCode.Done;
        }

        // A file whose name starts with "@" is a file, not a list of arguments.
        ParseResult parsed = CreateRoot().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            string help = parsed.CommandResult.Parent is null ? "bciedge" : $"bciedge {parsed.CommandResult.Command.Name}";
            return Fail(ExitCode.BadInput, $"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See '{help} --help'.");
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception thrown)
        {
            Exception error = thrown is AggregateException many ? many.Flatten().InnerExceptions[0] : thrown;
            return error switch
            {
                InputException => Fail(ExitCode.BadInput, error.Message),
                DeviceException or IOException or UnauthorizedAccessException => Fail(ExitCode.Failed, error.Message),
                _ when Environment.GetEnvironmentVariable("BCIEDGE_TRACE") is not null => Fail(ExitCode.Failed, error.ToString()),
                _ => Fail(ExitCode.Failed, $"internal error: {error.Message} (set BCIEDGE_TRACE=1 for details to report)"),
            };
        }
    }

    private static int Fail(int exitCode, string message)
    {
        Console.Error.WriteLine($"bciedge: {message}");
        return exitCode;
    }
}
