using System.CommandLine;
using System.Text;
using BciEdge.Core;

namespace BciEdge.Cli.Maintenance;

/// <summary>bciedge(1), written from the command tree so that it cannot fall behind.</summary>
internal static class ManualPage
{
    private const string Closing = """
        .SH EXIT STATUS
        0 when done, 1 when failed or unhealthy, 2 for bad usage or input.
        .SH FILES
        .TP
        .I /etc/bciedge/bciedge.toml
        The service's settings.
        .TP
        .I /var/lib/bciedge
        Profiles, recordings and the control socket. Removing the package keeps them.
        .TP
        .I /usr/share/doc/bciedge
        Guides for the carer, technician and integrator, and the wiring.
        .SH SEE ALSO
        .BR systemctl (1),
        .BR journalctl (1)

        """;

    public static Command Command()
    {
        var command = new Command("manual", "Print the manual page as roff.") { Hidden = true };
        command.SetAction(parsed => Console.Write(Render(parsed.RootCommandResult.Command)));
        return command;
    }

    public static string Render(Command root)
    {
        var page = new StringBuilder($"""
            .TH BCIEDGE 1 "" "bciedge {Product.Version}" "User Commands"
            .nh
            .ad l
            .SH NAME
            bciedge \- a yes and a no from the EEG
            .SH SYNOPSIS
            \fBbciedge\fR \fIcommand\fR [\fIoptions\fR]
            .SH DESCRIPTION
            {Escape(root.Description)}
            .SH COMMANDS

            """);
        AppendCommands(page, root, "bciedge");
        return page.Append(Closing).ToString();
    }

    private static void AppendCommands(StringBuilder page, Command parent, string prefix)
    {
        foreach (Command command in parent.Subcommands.Where(command => !command.Hidden))
        {
            string name = $"{prefix} {command.Name}";
            page.AppendLine($".SS {Escape(string.Join(" ", [name, .. command.Arguments.Select(Usage)]))}\n{Escape(command.Description)}");
            foreach (Argument argument in command.Arguments)
            {
                page.AppendLine($".TP\n\\fI{Escape(argument.Name.ToUpperInvariant())}\\fR\n{Escape(argument.Description)}");
            }

            foreach (Option option in command.Options.Where(option => !option.Hidden))
            {
                string value = option.ValueType == typeof(bool) ? "" : $" \\fI{Escape(option.HelpName ?? option.Name.TrimStart('-'))}\\fR";
                page.AppendLine($".TP\n\\fB{Escape(option.Name)}\\fR{value}\n{Escape(option.Description)}{Escape(Note(option))}");
            }

            AppendCommands(page, command, name);
        }
    }

    private static string Note(Option option) =>
        option.Required ? " Required."
        : option.HasDefaultValue && option.GetDefaultValue() is (string or int or double) and var value ? $" Default: {value}."
        : "";

    private static string Usage(Argument argument)
    {
        string name = argument.Name.ToUpperInvariant() + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    // The leading \& keeps a dot or an apostrophe at the start of a line from being read as a request.
    private static string Escape(string? text) => "\\&" + string.Concat((text ?? "").ReplaceLineEndings(" ").Select(letter => letter switch
    {
        '\\' => "\\e",
        '-' => "\\-",
        '"' => "\\(dq",
        > '~' => $"\\[u{(int)letter:X4}]",
        _ => letter.ToString(),
    }));
}
