using BciEdge.Devices.Gpio;
using BciEdge.Devices.Keyboard;

namespace BciEdge.Appliance.Gate;

/// <summary>What the output gate drives; null where nothing is wired.</summary>
/// <param name="Healthy">High while all is well. With the heartbeat it holds the fault contact.</param>
public sealed record GateLines(
    IDigitalOutput? A = null,
    IDigitalOutput? B = null,
    IDigitalOutput? Call = null,
    IDigitalOutput? Heartbeat = null,
    IDigitalOutput? Healthy = null,
    IKeyboard? Keyboard = null);
