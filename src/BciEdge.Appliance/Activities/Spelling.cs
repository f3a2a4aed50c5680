using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.States;
using BciEdge.Core.Spelling;

namespace BciEdge.Appliance.Activities;

/// <summary>The spoken speller. Each letter is read back, and an unfinished message waits for the patient's return.</summary>
internal sealed class Spelling(Bedside box, Asker asker)
{
    private Speller? _speller;

    public async Task<BoxEvent> Run()
    {
        Speller speller = _speller ??= new Speller(LetterModel.For(box.Settings.Patient.Language));
        await box.Guide.Say(Phrase.Spelling);
        if (speller.Text.Length > 0)
        {
            await box.Guide.Say(Phrase.SpellSoFar, speller.Text);
        }

        while (!speller.IsDone)
        {
            if (await asker.Select("spelling", Phrase.SpellOffer, NameOf(speller.Pivot)) is not { } yes)
            {
                return BoxEvent.Sleep;
            }

            if (await box.Loop.Offload(() => speller.Choose(sideA: yes)) is { } symbol && !speller.IsDone)
            {
                await (symbol == Symbol.Undo ? box.Guide.Say(Phrase.SpellDeleted) : box.Guide.Say(Phrase.SpellAdded, NameOf(symbol)));
            }
        }

        _speller = null;
        box.Relay(speller.Text);
        await box.Guide.Say(Phrase.SpellDone, speller.Text);
        return BoxEvent.Done;
    }

    private string NameOf(Symbol symbol) => symbol.Character() switch
    {
        null => box.Guide.Phrases.Text(Phrase.SpellDelete),
        ' ' => box.Guide.Phrases.Text(Phrase.SpellSpace),
        char letter => $"{char.ToUpperInvariant(letter)}",
    };
}
