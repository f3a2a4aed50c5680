using System.CommandLine;
using BciEdge.Analysis.Evaluation;
using BciEdge.Core;
using BciEdge.Core.Decoding;

namespace BciEdge.Cli.Commands;

/// <summary>The options that say which decoder tells which events apart.</summary>
internal sealed class TaskOptionSet
{
    private readonly Option<string> _decoder = new("--decoder")
    {
        Description = $"One of: {string.Join(", ", Decoders.All.Select(kind => kind.Name))}.",
        HelpName = "NAME",
        Required = true,
    };

    private readonly Option<string?> _overlap = new("--overlap") { Description = "Overlap of coherence windows.", HelpName = "0|0.5" };

    private readonly Option<string?> _pca = new("--pca")
    {
        Description = "Souza's filter: a count of components, a share of the variance, or a count chosen on the training data.",
        HelpName = "N|SHARE|auto",
    };

    private readonly Option<bool> _searchElectrodes = new("--search-electrodes") { Description = "Choose electrodes on the training data." };
    private readonly ClassOptionSet _classes = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_decoder);
        _classes.AddTo(command);
        command.Options.Add(_overlap);
        command.Options.Add(_pca);
        command.Options.Add(_searchElectrodes);
    }

    public DecoderKind Decoder(ParseResult parsed) => Decoders.Named(parsed.GetRequiredValue(_decoder));

    /// <param name="channelsNamed">Whether the user chose the channels.</param>
    public TrialPlan Plan(ParseResult parsed, bool channelsNamed)
    {
        DecoderKind kind = Decoder(parsed);
        TrialPlan plan = _classes.Plan(parsed, kind.DefaultWindow);
        string? components = parsed.GetValue(_pca);
        bool searchPca = string.Equals(components, "auto", StringComparison.OrdinalIgnoreCase);
        DecodingTask task = plan.Task with
        {
            Overlap = Overlap(parsed.GetValue(_overlap)),
            Pca = components is null || searchPca ? null : Pca(components),
            SearchPca = searchPca,
            SearchElectrodes = parsed.GetValue(_searchElectrodes),
            UseAllChannels = channelsNamed,
        };
        Check(kind, task);
        return plan with { Task = task };
    }

    private static void Check(DecoderKind kind, DecodingTask task)
    {
        if (kind.Family == DecoderFamily.Steady)
        {
            if (task.Classes.FirstOrDefault(one => !one.IsIdle && one.TagsHz.Count == 0) is { } untagged)
            {
                throw new InputException($"The decoder '{kind.Name}' needs each class's frequency: add --tag {untagged.Name}=HZ.");
            }
        }
        else if (task.Overlap > 0 || task.Pca is not null || task.SearchPca || task.SearchElectrodes)
        {
            throw new InputException($"--overlap, --pca and --search-electrodes are for frequency tags; '{kind.Name}' has no use for them.");
        }
    }

    private static double Overlap(string? text) => text is null ? 0 : OptionText.Number(text) switch
    {
        0 => 0,
        0.5 => 0.5,
        _ => throw new InputException($"--overlap {text}: give 0 or 0.5."),
    };

    private static double Pca(string text) =>
        OptionText.Number(text) is > 0 and <= 1024 and double value && (value < 1 || double.IsInteger(value))
            ? value
            : throw new InputException($"--pca {text}: give a count of components, a share between 0 and 1, or auto.");
}
