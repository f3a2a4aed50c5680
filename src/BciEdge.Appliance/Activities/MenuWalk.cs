using BciEdge.Appliance.Guidance;
using BciEdge.Appliance.Menus;
using BciEdge.Appliance.States;

namespace BciEdge.Appliance.Activities;

/// <summary>The patient's menu: each list is halved by yes-or-no questions, and the choice is read back before it counts.</summary>
internal sealed class MenuWalk(Bedside box, Asker asker, IReadOnlyList<MenuItem> top)
{
    public async Task<BoxEvent> Run()
    {
        string backName = box.Guide.Phrases.Text(Phrase.MenuBack);
        var back = new MenuItem(backName, backName, null, []);
        var path = new Stack<MenuItem>();
        await box.Guide.Say(Phrase.Menu);
        while (await Pick(path.TryPeek(out MenuItem? list) ? [.. list.Children, back] : top) is { } item)
        {
            if (ReferenceEquals(item, back) || item.Children.Count > 0)
            {
                // Going into a list is undone by going back, so it needs no question of its own.
                await box.Guide.Say(item.Name);
                if (item.Children.Count > 0)
                {
                    path.Push(item);
                }
                else
                {
                    path.Pop();
                }

                continue;
            }

            // A call is asked for again anyway, guarded.
            switch (item.Action == MenuAction.Call ? true : await asker.Select("menu", Phrase.MenuReadBack, item.Name))
            {
                case null:
                    return BoxEvent.Sleep;
                case false:
                    await box.Guide.Say(Phrase.MenuUndone);
                    break;
                case true when item.Action is { } action:
                    return await Begin(action);
                default:
                    box.Relay(item.Sentence);
                    await box.Guide.Say(item.Sentence);
                    path.Clear();
                    break;
            }
        }

        return BoxEvent.Sleep;
    }

    private async Task<BoxEvent> Begin(MenuAction action)
    {
        if (action == MenuAction.Questions)
        {
            await box.Guide.Say(Phrase.WantsQuestions);
        }

        return action switch
        {
            MenuAction.Call => BoxEvent.Call,
            MenuAction.Spell => BoxEvent.Spell,
            MenuAction.Switch => BoxEvent.Switch,
            MenuAction.Sleep => BoxEvent.Sleep,
            _ => BoxEvent.Done,
        };
    }

    private async Task<MenuItem?> Pick(IReadOnlyList<MenuItem> items)
    {
        while (items.Count > 1)
        {
            MenuItem[] offered = [.. items.Take(items.Count / 2)];
            if (await asker.Select("menu", Phrase.MenuOffer, string.Join("; ", offered.Select(item => item.Name))) is not { } yes)
            {
                return null;
            }

            items = yes ? offered : [.. items.Skip(offered.Length)];
        }

        return items[0];
    }
}
