using BciEdge.Core;
using BciEdge.Devices.Amplifiers;
using BciEdge.Simulation;

namespace BciEdge.Devices.Tests.Amplifiers;

public sealed class AmplifierKindsTests
{
    private static readonly AmplifierOptions Cyton = new("cyton", "", ["Cz"]);

    private static readonly Dictionary<string, AmplifierOptions> Mistakes = new()
    {
        ["the kinds are cyton"] = Cyton with { Kind = "ganglion" },
        ["not 0"] = Cyton with { Channels = [] },
        ["not 16"] = Bench.Options("cyton-daisy") with { Kind = "cyton" },
        ["named twice"] = Cyton with { Channels = ["Cz", "CZ"] },
        ["empty name"] = Cyton with { Channels = ["Cz", " "] },
        ["not 3"] = Cyton with { Gain = 3 },
        ["cannot be set"] = Cyton with { Kind = "unicorn", Gain = 8 },
        ["only for modulareeg"] = Cyton with { MicrovoltsPerCount = 1 },
        ["must lie between"] = Cyton with { Kind = "modulareeg", MicrovoltsPerCount = double.NaN },
        ["negative"] = Cyton with { Kind = "ads1299", DataReadyLine = -1 },
    };

    public static TheoryData<string> Reasons => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Reasons))]
    public void Options_that_cannot_work_are_refused_with_the_reason(string reason)
    {
        Assert.Contains(reason, AmplifierKinds.Validate(Mistakes[reason]));
        Assert.Contains(reason, Assert.Throws<InputException>(() => AmplifierKinds.Open(Mistakes[reason], new VirtualClock())).Message);
    }

    [Fact]
    public void A_trimmed_amplifier_takes_its_scale_from_the_settings() =>
        Assert.Equal(0.25, AmplifierKinds.FormatOf(Cyton with { Kind = "modulareeg", MicrovoltsPerCount = 0.25 }).MicrovoltsPerCount);

    [Theory]
    [MemberData(nameof(Bench.Kinds), MemberType = typeof(Bench))]
    public void A_port_that_is_not_there_is_a_problem_to_report_and_not_an_exception(string kind)
    {
        using var folder = new TempFolder();
        using IAmplifier driver = AmplifierKinds.Open(Bench.Options(kind) with { Port = folder.File("port") }, new VirtualClock());
        driver.Poll(0, new Collector());

        Assert.Contains(folder.File("port"), driver.Status.Problem);
    }
}
