using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Sounds;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Stimuli;

namespace BciEdge.Cli.Service;

internal static class RealSounds
{
    public static IReadOnlyList<Sound> For(SequencePlan plan, Settings settings)
    {
        SoundSources own = settings.Sounds;
        (string yes, string no) = settings.Patient.Language == "pt-BR" ? ("sim", "não") : ("yes", "no");
        return plan.Kind switch
        {
            StimulusKind.Word => SoundBank.Words(own.Yes ?? yes, own.No ?? no, settings.Patient.Language, own.YesWav, own.NoWav),
            StimulusKind.Click => SoundBank.Clicks(),
            _ => SoundBank.Directions(own.Filters, plan.StimulusSeconds),
        };
    }
}
