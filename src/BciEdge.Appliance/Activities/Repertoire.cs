using BciEdge.Appliance.Control;
using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Menus;
using BciEdge.Appliance.States;
using BciEdge.Core;
using BciEdge.Devices;

namespace BciEdge.Appliance.Activities;

/// <summary>The activity of each state. An activity ends with the event that says how it went.</summary>
internal sealed class Repertoire
{
    private readonly Bedside _box;
    private readonly Asker _asker;
    private readonly ElectrodeCheck _check;
    private readonly Calibrating _calibrating;
    private readonly Waiting _waiting;
    private readonly Standby _standby;
    private readonly MenuWalk _menu;
    private readonly Spelling _spelling;

    public Repertoire(Bedside box, Health health, IReadOnlyList<MenuItem> menu)
    {
        _box = box;
        _asker = new Asker(box);
        _check = new ElectrodeCheck(box);
        _calibrating = new Calibrating(box);
        _waiting = new Waiting(box, health, _check);
        _standby = new Standby(box, _asker);
        _menu = new MenuWalk(box, _asker, menu);
        _spelling = new Spelling(box, _asker);
        Answering = new Answering(box, _asker);
        CarerList = new CarerList(box);
        DailyCheck = new DailyCheck(box, _calibrating);
    }

    public Answering Answering { get; }

    public CarerList CarerList { get; }

    public DailyCheck DailyCheck { get; }

    public async Task<BoxEvent> Run(BoxState state, BoxState previous, BoxEvent cause, Request request)
    {
        if (state is BoxState.Choosing or BoxState.Standby or BoxState.Fault or BoxState.Calibrating)
        {
            _asker.ForgetAttention();
        }
        else if ((previous, cause) is (BoxState.Calibrating or BoxState.Verifying, BoxEvent.Done))
        {
            _asker.TrustAttention();
        }

        if (state == BoxState.Checking)
        {
            DailyCheck.MarkOffered();
        }

        try
        {
            return await (state switch
            {
                BoxState.Starting => _waiting.Start(),
                BoxState.Ready or BoxState.Uncalibrated => _waiting.Idle(greet: previous is BoxState.Starting or BoxState.Fault),
                BoxState.Choosing => CarerList.Run(),
                BoxState.Checking => _check.Run(request),
                BoxState.Assessing => new Assessing(_box).Run(request),
                BoxState.Calibrating => _calibrating.Run(request, assessed: previous == BoxState.Assessing),
                BoxState.Verifying => DailyCheck.Run(),
                BoxState.Asking => Answering.Ask(request),
                BoxState.Menu => _menu.Run(),
                BoxState.Spelling => _spelling.Run(),
                BoxState.Switching => Answering.Switch(),
                BoxState.Calling => Answering.Call(),
                BoxState.Standby => _standby.Probe(announce: previous != BoxState.Waking),
                BoxState.Waking => _standby.Wake(),
                _ => _waiting.Fault(hushed: cause == BoxEvent.Stop),
            });
        }
        catch (Exception error) when (error is InputException or DeviceException)
        {
            _box.Scribe.Warn(error.Message);
            _box.Outcome = new Reply { Error = error.Message, IsBadInput = error is InputException };
            await _box.Guide.Say(Phrase.TaskFailed);
            return BoxEvent.Failed;
        }
    }
}
