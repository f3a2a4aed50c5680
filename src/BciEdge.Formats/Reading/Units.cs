namespace BciEdge.Formats.Reading;

internal static class Units
{
    public const string Microvolts = "uV";

    /// <summary>The unit in which a channel is reported, and the factor that takes its stored values there.</summary>
    public static (string Unit, double Factor) Resolve(string stated, VoltageUnit? whereUnstated) =>
        (stated.Length == 0 ? whereUnstated : Parse(stated)) switch
        {
            VoltageUnit.Nanovolt => (Microvolts, 1e-3),
            VoltageUnit.Microvolt => (Microvolts, 1),
            VoltageUnit.Millivolt => (Microvolts, 1e3),
            VoltageUnit.Volt => (Microvolts, 1e6),
            _ => (stated == "a.u." ? "" : stated, 1),
        };

    public static VoltageUnit? Parse(string unit) => unit.Trim().ToLowerInvariant().TrimEnd('s') switch
    {
        "nv" or "nanovolt" => VoltageUnit.Nanovolt,
        // The micro sign, Greek mu, and the micro sign as it looks from other code pages.
        "uv" or "µv" or "μv" or "âµv" or "æv" or "ƒêv" or "?v" or "microv" or "microvolt" => VoltageUnit.Microvolt,
        "mv" or "millivolt" => VoltageUnit.Millivolt,
        "v" or "volt" => VoltageUnit.Volt,
        _ => null,
    };
}
