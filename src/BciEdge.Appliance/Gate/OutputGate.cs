using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Serial;
using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Timing;
using BciEdge.Devices;
using BciEdge.Devices.Gpio;
using BciEdge.Devices.Keyboard;

namespace BciEdge.Appliance.Gate;

/// <summary>
/// The only way to a contact, a key or a serial choice. It is off until told otherwise on every tick, closes one contact
/// at a time for one bounded pulse per decision, and queues nothing.
/// </summary>
/// <param name="onTestBench">Lets a replayed recording's forced choices through, unconfirmed. Never for a wheelchair.</param>
public sealed class OutputGate(OutputSettings settings, GateLines lines, SerialChannel serial, IClock clock, bool onTestBench = false)
{
    // The enable circuit drops after a few missed edges, so a hung process opens every contact within a fraction of a second.
    private const double HeartbeatSeconds = 0.05;

    // A decision that could not be acted on at once no longer says what the patient wants now.
    private const double FreshSeconds = 0.5;

    private HostTime _safeUntil = HostTime.LongAgo;
    private HostTime _openAt = HostTime.Never;
    private HostTime _freeAt = HostTime.LongAgo;
    private HostTime _lastDecision = HostTime.LongAgo;
    private HostTime _nextBeat = HostTime.LongAgo;
    private bool _beat;
    private bool? _healthy;

    /// <summary>Latched until a restart: once a line has failed, the state of its contact is unknown.</summary>
    public string? Fault { get; private set; }

    /// <summary>"A", "B" or "call" during a pulse.</summary>
    public string? Closed { get; private set; }

    public bool IsFree => Closed is null && clock.Now >= _freeAt;

    /// <param name="safe">Calibrated, with fresh and clean EEG and unbroken sound.</param>
    /// <param name="healthy">False once the box has been unable to listen for too long.</param>
    public void Tick(bool safe, bool healthy)
    {
        HostTime now = clock.Now;
        _safeUntil = safe ? now + FreshSeconds : HostTime.LongAgo;
        if (Closed is not null && (now >= _openAt || !safe || Fault is not null))
        {
            OpenAll();
        }

        if (_healthy != (healthy && Fault is null))
        {
            _healthy = healthy && Fault is null;
            Drive(lines.Healthy, _healthy.Value);
        }

        if (now >= _nextBeat && Fault is null)
        {
            _nextBeat = now + HeartbeatSeconds;
            Drive(lines.Heartbeat, _beat = !_beat);
        }
    }

    /// <summary>Sends the choice now, or refuses it for good.</summary>
    public bool TryRelease(Choice choice)
    {
        HostTime now = clock.Now;
        bool isNew = choice.DecidedAt > _lastDecision && choice.DecidedAt <= now && now - choice.DecidedAt <= FreshSeconds;
        _lastDecision = isNew ? choice.DecidedAt : _lastDecision;
        if (!isNew || now > _safeUntil || Fault is not null || !IsFree || choice.Answer.Option is not { } option)
        {
            return false;
        }

        Side side = choice.Shape.SideOf(option);
        ContactSettings contact = choice.IsCall ? settings.Call : settings.For(side);
        if (!IsEarned(choice, contact) || (choice.IsCall && side != Side.A))
        {
            return false;
        }

        double confidence = choice.Answer.Confidence;
        if (choice.IsCall)
        {
            return Pulse("call", lines.Call, contact, () => serial.SendChoice("CALL", 'C', confidence));
        }

        // One of many has no contact of its own.
        return choice.Shape.Options > 2
            ? Pulse("option", null, contact with { Key = Key.None }, () => serial.SendChoice($"OPTION,{option + 1}", (char)('1' + option), confidence))
            : Pulse($"{side}", side == Side.A ? lines.A : lines.B, contact, () => serial.SendChoice($"CHOICE,{side}", $"{side}"[0], confidence));
    }

    /// <summary>Opens every contact and releases the key, whatever is thought to be closed.</summary>
    public void OpenAll()
    {
        Drive(lines.A, false);
        Drive(lines.B, false);
        Drive(lines.Call, false);
        lines.Keyboard?.TrySet(Key.None);

        // The gap runs from the real opening, which a late tick may have delayed.
        _freeAt += Closed is null ? 0 : Math.Max(0, clock.Now - _openAt);
        Closed = null;
    }

    private bool IsEarned(Choice choice, ContactSettings contact)
    {
        if (onTestBench)
        {
            return !settings.IsWheelchair;
        }

        return choice.Answer.Mode == DecisionMode.Guarded && choice.Confirmation switch
        {
            null => !settings.NeedsConfirmation(contact),
            { Answer: { Mode: DecisionMode.Guarded, Option: { } option } } second => choice.Shape.SideOf(option) == second.Expected,
            _ => false,
        };
    }

    private bool Pulse(string name, IDigitalOutput? line, ContactSettings contact, Action sendSerial)
    {
        IKeyboard? keyboard = contact.Key == Key.None ? null : lines.Keyboard;
        if (line is not null || keyboard is not null)
        {
            Closed = name;
            _openAt = clock.Now + Math.Min(contact.PulseSeconds, settings.LongestPulseSeconds);
            _freeAt = _openAt + contact.GapSeconds;
        }

        Drive(line, true);
        if (Fault is not null)
        {
            OpenAll();
            return false;
        }

        sendSerial();
        keyboard?.TrySet(contact.Key);
        return true;
    }

    private void Drive(IDigitalOutput? line, bool high)
    {
        try
        {
            line?.Set(high);
        }
        catch (DeviceException failure)
        {
            Fault ??= failure.Message;
        }
    }
}
