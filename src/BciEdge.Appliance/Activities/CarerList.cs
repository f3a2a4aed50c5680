using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.States;

namespace BciEdge.Appliance.Activities;

/// <summary>What a long press opens: the box reads out the carer's choices, and a press takes the one last heard.</summary>
internal sealed class CarerList(Bedside box)
{
    private const double PauseSeconds = 2;

    /// <summary>What a press would choose now.</summary>
    public BoxEvent Offered { get; private set; }

    public async Task<BoxEvent> Run()
    {
        bool armed = box.Patient.IsArmed;
        (Phrase Phrase, BoxEvent Choice, bool IsOpen)[] choices =
        [
            (Phrase.CarerMenu, BoxEvent.Menu, armed),
            (Phrase.CarerCheck, BoxEvent.Check, true),
            (Phrase.CarerVerify, BoxEvent.Verify, box.Patient.Setup is not null),
            (Phrase.CarerSetUp, BoxEvent.SetUp, true),
            (Phrase.CarerStandby, BoxEvent.Sleep, armed),
        ];
        Offered = BoxEvent.Stop;
        await box.Guide.Say(Phrase.CarerList);
        foreach ((Phrase phrase, BoxEvent choice, _) in choices.Where(choice => choice.IsOpen))
        {
            Offered = choice;
            await box.Guide.Say(phrase);
            await box.Loop.Delay(PauseSeconds);
        }

        return BoxEvent.Done;
    }
}
