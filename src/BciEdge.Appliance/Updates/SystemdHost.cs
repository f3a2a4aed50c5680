using BciEdge.Appliance.Configuration;

namespace BciEdge.Appliance.Updates;

/// <summary>The real machine: dpkg and systemctl.</summary>
public sealed class SystemdHost : IUpdateHost
{
    private const string Service = "bciedge.service";

    /// <summary>On purpose, rather than failing.</summary>
    public static bool IsStopped => Property(Service, "ActiveState") == "inactive";

    public static string Property(string unit, string name) => Tool.Run("systemctl", ["show", "--value", "-p", name, unit]).Output.Trim();

    public void Install(string package)
    {
        // The variable tells the package's script to leave the service alone; confold keeps the technician's settings.
        Tool.Run("env", ["BCIEDGE_UPDATING=1", "dpkg", "--force-confdef", "--force-confold", "--install", package], 300).OutputOrThrow();
        Tool.Run("sync", ["--file-system", "/usr/bin", "/etc", "/var/lib/dpkg"]).OutputOrThrow();
    }

    // If either fails, the health check shows it.
    public void Stop() => Tool.Run("systemctl", ["stop", Service]);

    public void Start() => Tool.Run("systemctl", ["start", "--no-block", Service]);

    public ServiceHealth? Probe() => Property(Service, "ActiveState") == "active"
        ? ServiceHealth.Parse(
            Property(Service, "InvocationID"),
            Tool.Run("/usr/bin/bciedge", ["status", "--config", SettingsFile.DefaultPath, "--json"], limitSeconds: 4).Output)
        : null;

    public void Pause(double seconds) => Thread.Sleep(TimeSpan.FromSeconds(seconds));
}
