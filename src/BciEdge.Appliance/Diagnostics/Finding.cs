using System.Text.Json.Serialization;

namespace BciEdge.Appliance.Diagnostics;

public enum Verdict
{
    Ok,
    Skipped,
    Warning,
    Failed,
}

/// <summary>The result of one check. Whatever is wrong comes with its fix.</summary>
public sealed record Finding(string Check, Verdict Verdict, string Detail, string? Fix = null)
{
    public static Finding Ok(string check, string detail) => new(check, Verdict.Ok, detail);

    public static Finding Skipped(string check, string detail) => new(check, Verdict.Skipped, detail);

    public static Finding Warning(string check, string detail, string fix) => new(check, Verdict.Warning, detail, fix);

    public static Finding Failed(string check, string detail, string fix) => new(check, Verdict.Failed, detail, fix);
}

public sealed record Diagnosis(IReadOnlyList<Finding> Checks)
{
    [JsonPropertyOrder(-1)]
    public bool Healthy => Checks.All(finding => finding.Verdict != Verdict.Failed);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(VerdictConverter)])]
[JsonSerializable(typeof(Diagnosis))]
public sealed partial class DiagnosisJson : JsonSerializerContext;

internal sealed class VerdictConverter() : JsonStringEnumConverter<Verdict>(System.Text.Json.JsonNamingPolicy.CamelCase);
