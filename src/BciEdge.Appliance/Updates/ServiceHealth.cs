using System.Text.Json;

namespace BciEdge.Appliance.Updates;

/// <summary>What 'bciedge status --json' says, read loosely because it comes from another version.</summary>
/// <param name="Run">Differs after every restart.</param>
public sealed record ServiceHealth(string Run, bool Busy, bool Calibrated, bool Streaming, IReadOnlyList<string> Faults)
{
    public static ServiceHealth? Parse(string run, string json)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(json);
            JsonElement status = document.RootElement;

            // Electrodes come and go with the patient, whatever the version. A lost serial line is only a warning, but silences the box.
            string[] faults =
            [
                .. Texts(status, "faults").Where(fault => !fault.StartsWith("electrodes", StringComparison.Ordinal)),
                .. Texts(status, "warnings").Where(warning => warning.StartsWith("serial", StringComparison.Ordinal)),
            ];
            return Member(status, "state") is { ValueKind: JsonValueKind.String } state
                ? new ServiceHealth(
                    run,
                    Member(status, "busy").ValueKind == JsonValueKind.True,
                    !state.ValueEquals("uncalibrated") && Member(status, "armed").ValueKind != JsonValueKind.False,
                    Member(Member(status, "amplifier"), "streaming").ValueKind == JsonValueKind.True,
                    faults)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// What is worse than before the update, or null. An amplifier that was already unplugged is not the new version's doing.
    /// Faults are counted, not compared, since a new version may word them anew.
    /// </summary>
    public string? WorseThan(ServiceHealth? before) => before switch
    {
        { Calibrated: true } when !Calibrated => "it has lost the patient's calibration",
        { Streaming: true } when !Streaming => "the amplifier no longer streams",
        not null when Faults.Count > before.Faults.Count => $"it has a new fault ({string.Join("; ", Faults.Except(before.Faults))})",
        _ => null,
    };

    private static IEnumerable<string> Texts(JsonElement element, string name) =>
        Member(element, name) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray().Select(item => item.ToString()) : [];

    private static JsonElement Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement member) ? member : default;
}
