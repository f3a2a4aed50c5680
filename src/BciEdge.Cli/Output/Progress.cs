using Spectre.Console;

namespace BciEdge.Cli.Output;

/// <summary>Shows on standard error how far a long job has come: a bar on a terminal, and a line per fifth anywhere else.</summary>
internal static class Progress
{
    private const int PlainSteps = 5;

    /// <param name="work">Is given a callback for the share done, which any thread may call.</param>
    public static T Run<T>(string title, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") is null or "" or "dumb")
        {
            return RunPlain(title, work, Console.Error);
        }

        IAnsiConsole terminal = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });

        // The bar hides the cursor, and an interrupt would leave it hidden.
        void ShowCursor(object? sender, ConsoleCancelEventArgs interrupt) => terminal.Cursor.Show();
        Console.CancelKeyPress += ShowCursor;
        try
        {
            return terminal.Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
                .Start(display =>
                {
                    ProgressTask bar = display.AddTask(Markup.Escape(title), maxValue: 1);
                    return work(share => bar.Value = Math.Max(bar.Value, share));
                });
        }
        finally
        {
            Console.CancelKeyPress -= ShowCursor;
        }
    }

    internal static T RunPlain<T>(string title, Func<Action<double>, T> work, TextWriter output)
    {
        var gate = new Lock();
        int shown = 0;
        output.WriteLine($"{title}: 0%");
        return work(share =>
        {
            lock (gate)
            {
                int step = (int)(Math.Clamp(share, 0, 1) * PlainSteps);
                if (step > shown)
                {
                    shown = step;
                    output.WriteLine($"{title}: {100 * step / PlainSteps}%");
                }
            }
        });
    }
}
