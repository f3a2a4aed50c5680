using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;

namespace BciEdge.Core.Paradigms;

/// <summary>A stimulus plan and the decoder that reads it. Profiles store this, so a calibration is always used as it was made.</summary>
public sealed record Paradigm(ParadigmName Name, StimulusPlan Plan, string Decoder, double Overlap = 0, double? Pca = null)
{
    public static DecoderFamily FamilyOf(ParadigmName name) => name switch
    {
        ParadigmName.Assr or ParadigmName.Tags => DecoderFamily.Steady,
        ParadigmName.Alpha => DecoderFamily.Alpha,
        _ => DecoderFamily.Evoked,
    };

    public static Paradigm Create(ParadigmName name, ParadigmOptions options, double sampleRateHz)
    {
        DecoderKind decoder = DecoderFor(name, options.Decoder);
        StimulusPlan plan = name switch
        {
            ParadigmName.Assr => Tags(options with { Senses = Senses.Sound }, decoder, sampleRateHz),
            ParadigmName.Tags => Tags(options, decoder, sampleRateHz),
            ParadigmName.Directions => Directions(options),
            ParadigmName.Words => new SequencePlan(options.Metronome ? StimulusKind.Click : StimulusKind.Word, [0, 1], options.WordIntervalSeconds, 0),
            ParadigmName.Taps => new SequencePlan(StimulusKind.Tap, [.. Enumerable.Range(0, options.Fingers)], options.TapIntervalSeconds, 0.1),
            _ => new CyclePlan(),
        };
        return new Paradigm(name, plan, decoder.Name, options.Overlap, options.Pca);
    }

    public DecodingTask Task() => Plan.TaskFor(Decoders.Named(Decoder)) with { Overlap = Overlap, Pca = Pca, CallerCalibrates = true };

    public bool Uses(StimulusKind kind) => Plan switch
    {
        SequencePlan sequence => sequence.Kind == kind,
        TagPlan tags => tags.Tags.Any(tag => tag.Kind == kind),
        _ => kind == StimulusKind.Flash,
    };

    public bool UsesTouch() => Uses(StimulusKind.Tap) || Uses(StimulusKind.Vibration);

    public bool UsesSound() => Uses(StimulusKind.Tone) || (Plan is SequencePlan && !UsesTouch());

    private static DecoderKind DecoderFor(ParadigmName name, string? wanted)
    {
        DecoderFamily family = FamilyOf(name);
        return wanted is not null && Decoders.Named(wanted).Family == family
            ? Decoders.Named(wanted)
            : Decoders.Named(family switch { DecoderFamily.Steady => "steady", DecoderFamily.Alpha => "alpha", _ => "erp" });
    }

    private static SequencePlan Directions(ParadigmOptions options)
    {
        int[] sources = [.. options.DirectionsDegrees.Select(degrees => ParadigmOptions.AllDirectionsDegrees.ToList().IndexOf(degrees))];
        return options.DirectionTiming == DirectionTiming.Paper
            ? new SequencePlan(StimulusKind.Direction, sources, 1.1, 0.3)
            : new SequencePlan(StimulusKind.Direction, sources, 0.3, 0.15);
    }

    private static TagPlan Tags(ParadigmOptions options, DecoderKind decoder, double sampleRateHz)
    {
        IEnumerable<Tag> Pair(StimulusKind kind, IReadOnlyList<double> wantedHz) =>
            wantedHz.Select((rate, option) => new Tag(kind, option, PrimeCycles.NearestRate(rate, sampleRateHz)));

        Tag[] tags =
        [
            .. options.Senses == Senses.Touch ? [] : Pair(StimulusKind.Tone, options.SoundRatesHz),
            .. options.Senses == Senses.Sound ? [] : Pair(StimulusKind.Vibration, options.TouchRatesHz),
        ];
        if (TagRules.Refusal([.. tags.Select(tag => tag.RateHz)], sampleRateHz) is { } reason)
        {
            throw new InputException(reason);
        }

        double window = PrimeCycles.WindowSeconds(sampleRateHz);
        double wantedSeconds = decoder.IsAdditive ? window : options.EpochSeconds ?? decoder.DefaultWindow.Seconds;
        return new TagPlan(tags, Math.Max(decoder.IsAdditive ? 1 : 2, Math.Round(wantedSeconds / window)) * window);
    }
}
