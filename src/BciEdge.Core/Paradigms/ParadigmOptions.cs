namespace BciEdge.Core.Paradigms;

public enum Senses
{
    Sound,
    Touch,
    Both,
}

public enum DirectionTiming
{
    /// <summary>Ebisawa et al.: 300 ms on, 800 ms off.</summary>
    Paper,

    /// <summary>150 ms on, 150 ms off.</summary>
    Fast,
}

/// <summary>What a user can change about the paradigms.</summary>
public sealed record ParadigmOptions
{
    /// <summary>Azimuths of the six sources; negative is left.</summary>
    public static IReadOnlyList<int> AllDirectionsDegrees { get; } = [-150, -90, -30, 30, 90, 150];

    /// <summary>Replaces the default decoder of the paradigms that it can decode.</summary>
    public string? Decoder { get; init; }

    public double Overlap { get; init; }

    public double? Pca { get; init; }

    public IReadOnlyList<double> SoundRatesHz { get; init; } = [32, 38];

    public IReadOnlyList<double> TouchRatesHz { get; init; } = [22, 27];

    public Senses Senses { get; init; } = Senses.Sound;

    public double WordIntervalSeconds { get; init; } = 0.25;

    public bool Metronome { get; init; }

    public DirectionTiming DirectionTiming { get; init; }

    public IReadOnlyList<int> DirectionsDegrees { get; init; } = AllDirectionsDegrees;

    public int Fingers { get; init; } = 2;

    public double TapIntervalSeconds { get; init; } = 0.3;

    /// <summary>The epoch of a decoder whose scores do not add up, where it is not that decoder's usual one.</summary>
    public double? EpochSeconds { get; init; }
}
