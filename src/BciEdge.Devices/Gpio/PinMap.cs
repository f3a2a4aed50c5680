using BciEdge.Devices.Tactile;

namespace BciEdge.Devices.Gpio;

/// <summary>The chip's line for each job; null where nothing is wired. Every output is active high.</summary>
public sealed record PinMap
{
    public int? A { get; init; }

    public int? B { get; init; }

    public int? Call { get; init; }

    /// <summary>Toggles while the pipeline runs. The wiring enables no contact or pin without it.</summary>
    public int? Heartbeat { get; init; }

    /// <summary>High while the box is healthy.</summary>
    public int? Fault { get; init; }

    public int? Status { get; init; }

    public int? Button { get; init; }

    public int? Fixation { get; init; }

    public int? TargetLeft { get; init; }

    public int? TargetRight { get; init; }

    /// <summary>Pins 1 to 8 of the stimulator, for the <see cref="TactileWiring.Gpio"/> wiring.</summary>
    public IReadOnlyList<int> Tactile { get; init; } = [];

    public int? ShiftData { get; init; }

    public int? ShiftClock { get; init; }

    public int? ShiftLatch { get; init; }

    /// <summary>
    /// Every board uses the same header pins, so one wiring fits all. On a Pi, whatever closes a contact or moves a pin is on
    /// a line that is pulled down from power-on, and the I2C, SPI and UART pins and PiEEG's data-ready pin stay free.
    /// Eight direct tactile lines fill the header, which leaves that wiring without target lights.
    /// </summary>
    public static PinMap DefaultFor(string chipLabel, TactileWiring wiring = TactileWiring.Gpio)
    {
        Func<int, int> at = Header.Of(chipLabel).LineAt;
        bool full = wiring == TactileWiring.Gpio;
        return new PinMap
        {
            A = at(11),
            B = at(13),
            Call = at(15),
            Heartbeat = at(7),
            Fault = at(18),
            Status = at(29),
            Button = at(31),
            Fixation = at(16),
            TargetLeft = full ? null : at(38),
            TargetRight = full ? null : at(40),
            Tactile = [at(32), at(33), at(36), at(22), at(12), at(35), at(38), at(40)],
            ShiftData = at(32),
            ShiftClock = at(33),
            ShiftLatch = at(36),
        };
    }

    /// <summary>The lines in use with a wiring, each with its job in words.</summary>
    public IReadOnlyList<(string Job, int Line)> Uses(TactileWiring wiring)
    {
        List<(string Job, int? Line)> uses =
        [
            ("contact A", A), ("contact B", B), ("call contact", Call), ("heartbeat", Heartbeat), ("fault contact", Fault),
            ("status light", Status), ("button", Button),
            ("fixation light", Fixation), ("left target light", TargetLeft), ("right target light", TargetRight),
        ];
        uses.AddRange(wiring switch
        {
            TactileWiring.Gpio => Tactile.Select((line, index) => ($"tactile pin {index + 1}", (int?)line)),
            TactileWiring.ShiftRegister => [("shift data", ShiftData), ("shift clock", ShiftClock), ("shift latch", ShiftLatch)],
            _ => [],
        });
        return [.. uses.Where(use => use.Line is not null).Select(use => (use.Job, use.Line.GetValueOrDefault()))];
    }

    /// <summary>One sentence for each line that has more than one job.</summary>
    public IReadOnlyList<string> Clashes(TactileWiring wiring) =>
    [
        .. Uses(wiring).GroupBy(use => use.Line).Where(jobs => jobs.Count() > 1)
            .Select(jobs => $"GPIO line {jobs.Key} is given to {string.Join(" and to ", jobs.Select(use => use.Job))}."),
    ];
}
