namespace BciEdge.Appliance.Updates;

/// <summary>The machine, as an update acts on it.</summary>
public interface IUpdateHost
{
    /// <summary>Throws <see cref="IOException"/> if dpkg fails. On return the files are on disk.</summary>
    void Install(string package);

    void Stop();

    /// <summary>Does not wait for the service to come up.</summary>
    void Start();

    /// <summary>Null unless systemd counts the service as running and it answers the installed binary.</summary>
    ServiceHealth? Probe();

    void Pause(double seconds);
}
