using BciEdge.Appliance.Control;
using BciEdge.Cli.Output;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace BciEdge.Cli.Service;

internal static class MonitorView
{
    public static string AsLine(Reply reply)
    {
        StatusReport status = reply.Status!;
        IEnumerable<string> electrodes = status.Electrodes.Zip(reply.Traces!, (site, trace) => $"{site.Name} {site.State} {Swing(trace):0} uV");
        return string.Join(" | ", new[] { $"{DateTime.Now:HH:mm:ss} {status.State}", ReportText.Of(status.Amplifier), string.Join(", ", electrodes) }
            .Concat(Activity(status)));
    }

    /// <summary>Names and messages go in as plain text, never as markup.</summary>
    public static IRenderable AsScreen(Reply reply, int width)
    {
        StatusReport status = reply.Status!;
        Table table = new Table().Border(TableBorder.Simple).AddColumns("Electrode", "State", "Peak µV", "Last 4 s");
        foreach ((ElectrodeReport site, float[] trace) in status.Electrodes.Zip(reply.Traces!))
        {
            double swing = Math.Max(Swing(trace), 5);
            table.AddRow(
                new Text(site.Name),
                new Text(site.State, new Style(site.State == "good" ? Color.Green : Color.Red)),
                new Text($"{Swing(trace):0}"),
                new Text(Sparkline.Of([.. trace.Select(value => (double)value)], -swing, swing, Math.Max(10, width - 42))));
        }

        return new Rows(
        [
            .. ReportText.Of(status).Take(3).Select(line => new Text(line)),
            table,
            .. Activity(status).Select(line => new Text(line, new Style(line.StartsWith("FAULT", StringComparison.Ordinal) ? Color.Red : Color.Default))),
        ]);
    }

    private static double Swing(float[] trace) => trace.Select(Math.Abs).DefaultIfEmpty().Max();

    private static IEnumerable<string> Activity(StatusReport status) => new[]
    {
        status.Progress is { } progress ? $"{progress.Step} ({progress.Fraction:0%})" : null,
        status.Evidence is { } evidence
            ? $"attention {evidence.Attention:0.0} of {evidence.Threshold:0.0}, options {string.Join(" ", evidence.Posterior.Select(share => $"{share:0%}"))}"
            : null,
        status.Closed is { } contact ? $"contact {contact} CLOSED" : "contacts open",
        status.LastQuestion is { } question ? $"last: {ReportText.Of(question).First()}" : null,
        status.LastSpoken.Length > 0 ? $"said: {status.LastSpoken}" : null,
    }.OfType<string>().Concat(status.Faults.Select(fault => $"FAULT {fault}")).Concat(status.Warnings.Select(warning => $"warning {warning}"));
}
