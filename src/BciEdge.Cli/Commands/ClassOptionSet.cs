using System.CommandLine;
using BciEdge.Analysis.Evaluation;
using BciEdge.Core;
using BciEdge.Core.Decoding;

namespace BciEdge.Cli.Commands;

/// <summary>The options that map a recording's events to classes, and give their frequency tags and window.</summary>
internal sealed class ClassOptionSet
{
    private const string Idle = "idle";
    private const string ClassForm = "CLASS=EVENT[,EVENT]";
    private const string TagForm = "CLASS=HZ";

    private readonly Option<string[]> _classes = new("--class")
    {
        Description = "A class and the events that mark its trials; once per class.",
        HelpName = ClassForm,
    };

    private readonly Option<string[]> _tags = new("--tag") { Description = "A class's frequency tag; once per tag.", HelpName = TagForm };
    private readonly Option<string[]> _idle = new("--idle") { Description = "The events of no-attention trials.", HelpName = "EVENT" };
    private readonly Option<string?> _window = new("--window") { Description = "Seconds scored around each event.", HelpName = "FROM:TO" };

    public void AddTo(Command command)
    {
        foreach (Option option in (Option[])[_classes, _tags, _idle, _window])
        {
            command.Options.Add(option);
        }
    }

    public bool AnyGiven(ParseResult parsed) =>
        ((Option[])[_classes, _tags, _idle, _window]).Any(option => parsed.GetResult(option) is { Implicit: false });

    public TrialPlan Plan(ParseResult parsed, EpochWindow defaultWindow) =>
        Amend(parsed, new TrialPlan(new DecodingTask([], defaultWindow), []));

    /// <summary>Changes what the user named in a plan, and keeps the rest. A class of a new name replaces the plan's own classes.</summary>
    public TrialPlan Amend(ParseResult parsed, TrialPlan plan)
    {
        OrderedDictionary<string, List<string>> given = EventsByClass(parsed);
        var events = new OrderedDictionary<string, List<string>>(
            plan.Task.Classes.Select((one, index) => KeyValuePair.Create(one.Name, plan.Events[index].ToList())));
        if (given.Keys.Any(name => name != Idle && !events.ContainsKey(name)))
        {
            events.Clear();
        }

        foreach ((string name, List<string> labels) in given)
        {
            events[name] = labels;
        }

        string[] names = [.. events.Keys.OrderBy(name => name == Idle)];
        Check(events);
        Dictionary<string, List<double>> rates = TagsByClass(parsed, names);
        DecodedClass[] decoded = [.. names.Select(name => new DecodedClass(name, TagsOf(name), IsIdle: name == Idle))];
        EpochWindow scored = parsed.GetValue(_window) is { } text ? OptionText.Window(text) : plan.Task.Window;
        return new TrialPlan(plan.Task with { Classes = decoded, Window = scored }, [.. names.Select(name => events[name])]);

        IReadOnlyList<double> TagsOf(string name) =>
            rates.GetValueOrDefault(name) ?? plan.Task.Classes.FirstOrDefault(one => one.Name == name)?.TagsHz ?? [];
    }

    private static void Check(OrderedDictionary<string, List<string>> events)
    {
        if (events.Count < 2)
        {
            throw new InputException($"Name at least two classes, each with --class {ClassForm}.");
        }

        var owners = new Dictionary<string, string>();
        foreach ((string name, List<string> labels) in events)
        {
            if (labels.Distinct().FirstOrDefault(label => !owners.TryAdd(label, name)) is { } shared)
            {
                throw new InputException($"The event '{shared}' cannot mark both '{owners[shared]}' and '{name}'.");
            }
        }
    }

    private OrderedDictionary<string, List<string>> EventsByClass(ParseResult parsed)
    {
        var events = new OrderedDictionary<string, List<string>>();
        IEnumerable<string> idleClass = (parsed.GetValue(_idle) ?? []).Select(labels => $"{Idle}={labels}");
        foreach (string text in (parsed.GetValue(_classes) ?? []).Concat(idleClass))
        {
            (string name, string[] labels) = OptionText.Assignment("--class", text, ClassForm);
            events.TryAdd(name, []);
            events[name].AddRange(labels);
        }

        return events;
    }

    private Dictionary<string, List<double>> TagsByClass(ParseResult parsed, string[] names)
    {
        string[] taggable = [.. names.Where(name => name != Idle)];
        var rates = new Dictionary<string, List<double>>();
        foreach (string text in parsed.GetValue(_tags) ?? [])
        {
            (string name, string[] values) = OptionText.Assignment("--tag", text, TagForm);
            if (!taggable.Contains(name))
            {
                throw new InputException($"--tag {text}: the classes that can have a tag are {string.Join(", ", taggable)}.");
            }

            rates.TryAdd(name, []);
            rates[name].AddRange(values.Select(value => OptionText.Number(value) is > 0 and double hertz
                ? hertz
                : throw new InputException($"--tag {text}: '{value}' is not a frequency in Hz.")));
        }

        return rates;
    }
}
