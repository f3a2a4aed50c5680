using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.States;
using BciEdge.Core.Decisions;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Activities;

/// <summary>What the box does while nothing is asked of it: start, wait, and complain of a fault.</summary>
internal sealed class Waiting(Bedside box, Health health, ElectrodeCheck check)
{
    private const double StartUpSeconds = 8;
    private const double AlarmEverySeconds = 30;
    private const double HushSeconds = 120;

    public async Task<BoxEvent> Start()
    {
        await box.Patient.Load();
        await box.Loop.Until(() => health.DevicesWork, StartUpSeconds);
        return BoxEvent.Done;
    }

    public async Task<BoxEvent> Idle(bool greet)
    {
        if (greet && box.Patient is { IsArmed: false, Problem: not null })
        {
            await box.Guide.Say(Phrase.ProfileUnusable);
        }

        if (greet)
        {
            await box.Guide.Say(box.Patient.IsArmed ? Phrase.HelloReady : Phrase.HelloUncalibrated);
        }

        // A patient who is left alone must still be able to call, and standby is the way to the menu.
        bool sleeps = box.Settings.Standby.Enabled && box.Patient.IsArmed;
        await box.Loop.Delay(sleeps ? box.Settings.Standby.AfterIdleSeconds : double.PositiveInfinity);
        return BoxEvent.Sleep;
    }

    /// <param name="hushed">The carer has pressed stop, and so knows.</param>
    public async Task<BoxEvent> Fault(bool hushed)
    {
        HostTime quietUntil = box.Now + (hushed ? HushSeconds : 0);
        await box.Loop.Until(() => health.Trouble is null || box.Now >= quietUntil);
        while (health.Trouble is { } trouble)
        {
            bool alarmed = health.IsAlarming;
            if (alarmed)
            {
                await box.Guide.Say(Phrase.Alarm);
            }

            await (trouble switch
            {
                NoAnswer.BadSignal => check.NameBadOnes(box.Eeg.Electrodes.States),
                NoAnswer.NoSignal => box.Guide.Say(Phrase.FaultAmplifier),
                _ => box.Guide.Say(Phrase.FaultDevice),
            });
            await box.Loop.Until(() => health.Trouble is null || health.IsAlarming != alarmed, alarmed ? AlarmEverySeconds : HushSeconds);
        }

        return BoxEvent.Done;
    }
}
