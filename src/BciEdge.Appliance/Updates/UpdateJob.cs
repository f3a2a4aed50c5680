using System.Text.Json.Serialization;

namespace BciEdge.Appliance.Updates;

public enum UpdatePhase
{
    /// <summary>Nothing has been changed yet.</summary>
    Waiting,

    /// <summary>From here until <see cref="Updated"/>, the new version is unproven.</summary>
    Installing,
    RollingBack,
    Updated,
    RolledBack,
    Abandoned,
}

/// <summary>An update as it stands on disk. Each phase is written before it is acted on.</summary>
public sealed record UpdateJob(string From, string To, double WaitSeconds)
{
    public UpdatePhase Phase { get; init; }

    public string Message { get; init; } = "";

    /// <summary>A service that the technician had stopped is started for the check only.</summary>
    public bool LeaveStopped { get; init; }

    [JsonIgnore]
    public bool IsOver => Phase is UpdatePhase.Updated or UpdatePhase.RolledBack or UpdatePhase.Abandoned;
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(UpdateJob))]
public sealed partial class UpdateJson : JsonSerializerContext;
