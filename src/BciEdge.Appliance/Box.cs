using System.Collections.Concurrent;
using BciEdge.Appliance.Activities;
using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Appliance.Menus;
using BciEdge.Appliance.Serial;
using BciEdge.Appliance.States;
using BciEdge.Core;
using BciEdge.Core.Decisions;

namespace BciEdge.Appliance;

/// <summary>
/// The whole appliance, on one thread. Each <see cref="Tick"/> takes the amplifier's new samples, lets the current state's
/// activity use them, serves the gate, and then turns the button, the serial line, requests and faults into events.
/// </summary>
public sealed class Box : IDisposable
{
    private const double PreparationGraceSeconds = 20;

    private readonly ConcurrentQueue<Ticket> _inbox = new();
    private readonly BoxMachine _machine = new();
    private readonly ButtonPresses _button = new();
    private readonly Queue<Ticket> _waiting = new();
    private readonly Bedside _bedside;
    private readonly Health _health;
    private readonly Repertoire _repertoire;
    private readonly StatusReporter _reporter;
    private Task<BoxEvent>? _activity;
    private Ticket? _serving;
    private bool _lit;

    public Box(Settings settings, BoxParts parts)
    {
        IReadOnlyList<MenuItem> menu = MenuFile.For(settings.Patient);
        _bedside = new Bedside(settings, parts);
        _health = new Health(_bedside);
        _repertoire = new Repertoire(_bedside, _health, menu);
        _reporter = new StatusReporter(_bedside, _health, _machine);
    }

    public string State => Names.Of(_machine.State);

    /// <summary>No trial is running and no contact is closed, so a pause of some milliseconds harms nothing.</summary>
    public bool IsAtRest => !_machine.IsBusy && _bedside.Presenter.Running is null;

    /// <summary>A step is about to end, so the next few samples may decide a question.</summary>
    public bool IsDecisionNear => _bedside.Presenter.Running is { SecondsToEndOfStep: > 0 and < 0.025 };

    private Facts Facts => new(_bedside.Patient.IsArmed, _bedside.Patient.Setup is not null, _repertoire.DailyCheck.IsDue, _health.DevicesWork);

    /// <summary>Safe from any thread. Cancelling stops the task that the request started.</summary>
    public Task<Reply> Submit(Request request, CancellationToken gone = default)
    {
        var ticket = new Ticket(request, new TaskCompletionSource<Reply>(), gone);
        _inbox.Enqueue(ticket);
        return ticket.Reply.Task;
    }

    public void Tick(double waitSeconds)
    {
        _bedside.Eeg.Poll(waitSeconds);
        _health.Update();
        _bedside.Outputs.Tick(safe: _health.IsSafe && _machine.MayOutput, healthy: !_health.IsAlarming);
        using (_bedside.Loop.Enter())
        {
            _activity ??= _repertoire.Run(BoxState.Starting, BoxState.Starting, BoxEvent.Reload, new Request(RequestKind.Reload));
            _bedside.Loop.Advance();
            if (_activity.IsCompleted)
            {
                // An exception here is a bug. It ends the process, which opens the contacts, and systemd starts a new one.
                Finish(_activity.GetAwaiter().GetResult());
            }

            WatchForTrouble();
            ReadButton();
            ReadSerial();
            ReadRequests();
        }

        _bedside.Eeg.Journal.Tick(inTask: _machine.IsBusy, inTrial: _bedside.Presenter.Running is not null, _bedside.Eeg.Amplifier.Clock);
        if (_lit != StatusLight.IsLit(_machine.State, _bedside.Now))
        {
            _bedside.Parts.StatusLight?.Set(_lit = !_lit);
        }
    }

    public void Dispose()
    {
        _bedside.Outputs.Tick(safe: false, healthy: false);
        _bedside.Outputs.OpenAll();
        using (_bedside.Loop.Enter())
        {
            Interrupt(NoAnswer.Stopped);
        }

        Deliver("The service is stopping.");
        _bedside.Dispose();
    }

    private void Finish(BoxEvent result)
    {
        bool staysAwake = result == BoxEvent.Sleep && !_bedside.Settings.Standby.Enabled;
        if (staysAwake || !Fire(result))
        {
            Fire(BoxEvent.Done);
        }
    }

    private void WatchForTrouble()
    {
        // Bad electrodes are what the carer's list and the preparing states are there to put right.
        bool excused = _machine.IsPreparing
            ? _health.DevicesWork || _health.TroubleSeconds < PreparationGraceSeconds
            : _machine.State == BoxState.Choosing && _health.DevicesWork;
        if (_health.Trouble is not null && !excused && Fire(BoxEvent.Trouble))
        {
            foreach (string fault in _health.Faults())
            {
                _bedside.Scribe.Warn(fault);
                _bedside.Eeg.Journal.Note($"fault {fault[..Math.Min(fault.Length, 200)]}");
            }
        }
    }

    private void ReadButton()
    {
        bool isDown = _bedside.Parts.Button?.IsDown ?? false;
        if (isDown && !_button.IsDown)
        {
            _bedside.Stimuli.Stop();
        }

        if (_button.Read(isDown, _bedside.Now, _machine) is { } press)
        {
            Fire(press == BoxEvent.ShortPress && _machine.State == BoxState.Choosing ? _repertoire.CarerList.Offered : press);
        }
    }

    private void ReadSerial()
    {
        switch (_bedside.Serial.Tick(_bedside.Now, State))
        {
            case SerialCommand.Stop:
                Fire(BoxEvent.Stop);
                break;

            // A running question will answer for both.
            case SerialCommand.Ask when _machine.State is not (BoxState.Asking or BoxState.Switching) && !Fire(BoxEvent.Ask):
                _repertoire.Answering.Refuse(Obstacle());
                break;
        }
    }

    private void ReadRequests()
    {
        if (_serving is { Gone.IsCancellationRequested: true })
        {
            Fire(BoxEvent.Stop);
        }

        while (_inbox.TryDequeue(out Ticket? ticket))
        {
            if (ticket.Request.Kind is RequestKind.Status or RequestKind.Monitor)
            {
                ticket.Reply.SetResult(new Reply { Status = _reporter.Status(), Traces = ticket.Request.Kind == RequestKind.Monitor ? _reporter.Traces() : null });
            }
            else
            {
                _waiting.Enqueue(ticket);
            }
        }

        // Start-up is brief, so a request waits for it rather than being refused.
        while (_machine.State != BoxState.Starting && _waiting.TryDequeue(out Ticket? ticket))
        {
            if (!Fire(ticket.Request.ToEvent(), ticket))
            {
                ticket.Reply.SetResult(Refusal(ticket.Request));
            }
        }
    }

    private NoAnswer Obstacle() => _health.Trouble ?? (_machine.IsBusy || _machine.State == BoxState.Starting ? NoAnswer.Busy : NoAnswer.Uncalibrated);

    private Reply Refusal(Request request) => new()
    {
        // A refusal on the serial line would pass for the end of the question that is running.
        Question = request.Kind == RequestKind.Ask && !_machine.IsBusy ? _repertoire.Answering.Refuse(Obstacle()) : null,
        Error = _machine.IsBusy ? $"The box is busy ({State}). 'bciedge stop' ends that."
            : _health.Faults() is [var fault, ..] ? fault
            : "There is no working calibration. Run 'bciedge calibrate' first.",
    };

    private bool Fire(BoxEvent happened, Ticket? ticket = null)
    {
        BoxState previous = _machine.State;
        if (!_machine.Fire(happened, Facts))
        {
            return false;
        }

        Interrupt(happened == BoxEvent.Trouble ? _health.Trouble!.Value : NoAnswer.Stopped);
        if (ticket is not null || !_machine.IsBusy)
        {
            Deliver(happened == BoxEvent.Trouble && _health.Faults() is [var fault, ..] ? fault : "It was stopped.");
            _serving = ticket;
        }

        if (ticket is not null && !_machine.IsBusy)
        {
            Deliver(null);
        }

        _bedside.Scribe.Info($"{Names.Of(previous)} -> {State} ({Names.Of(happened)})");
        _bedside.Eeg.Journal.Note($"state {State}");
        _activity = _repertoire.Run(_machine.State, previous, happened, _serving?.Request ?? new Request(RequestKind.Ask));
        return true;
    }

    private void Interrupt(NoAnswer reason)
    {
        _bedside.Interruption = reason;
        _bedside.Loop.Cancel();
        _bedside.Stimuli.Stop();
        _bedside.Outputs.OpenAll();
        _bedside.Progress = null;
    }

    private void Deliver(string? errorIfEmpty)
    {
        Reply outcome = _bedside.Outcome;
        bool isEmpty = outcome is { Error: null, Question: null, Calibration: null, Assessment: null }
            && (outcome.Check is null || (outcome.Check.Passed && _serving?.Request.Kind != RequestKind.Check));
        _serving?.Reply.SetResult(isEmpty ? new Reply { Error = errorIfEmpty } : outcome);
        (_serving, _bedside.Outcome) = (null, new Reply());
    }

    private sealed record Ticket(Request Request, TaskCompletionSource<Reply> Reply, CancellationToken Gone);
}
