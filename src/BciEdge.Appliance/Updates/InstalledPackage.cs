namespace BciEdge.Appliance.Updates;

/// <summary>What dpkg has installed under <paramref name="root"/>.</summary>
internal sealed class InstalledPackage(string root)
{
    private const string Settings = "/etc/bciedge/bciedge.toml";
    private const string ShippedSettings = "/usr/share/bciedge/bciedge.toml";

    private static readonly string[] DatabaseOnlyFields = ["Status:", "Config-Version:", "Conffiles:", " /"];

    /// <summary>Null unless the package is fully installed.</summary>
    public string? Version =>
        Query("--show", "--showformat=${db:Status-Status} ${Version}").Output.Split(' ') is ["installed", var version] ? version : null;

    /// <summary>Rebuilds the package from its installed files, since dpkg keeps no copy of what it installed.</summary>
    public void Repack(string target)
    {
        string tree = Directory.CreateTempSubdirectory("bciedge-").FullName;
        try
        {
            File.SetUnixFileMode(tree, File.GetUnixFileMode(root));
            foreach (string path in Lines(Query("--listfiles")).Where(line => line.StartsWith('/') && line != "/."))
            {
                // With the technician's settings in the package, dpkg would take them for a default and replace them one day.
                Copy(root + (path == Settings ? ShippedSettings : path), tree + path);
            }

            string control = Directory.CreateDirectory(Path.Combine(tree, "DEBIAN")).FullName;
            File.SetUnixFileMode(control, File.GetUnixFileMode(root));
            foreach (string member in Lines(Query("--control-path")))
            {
                File.Copy(member, Path.Combine(control, Path.GetExtension(member)[1..]), overwrite: true);
            }

            File.WriteAllLines(Path.Combine(control, "conffiles"), [Settings]);
            File.WriteAllLines(
                Path.Combine(control, "control"),
                Lines(Query("--status")).Where(line => !DatabaseOnlyFields.Any(field => line.StartsWith(field, StringComparison.Ordinal))));
            Tool.Run("dpkg-deb", ["--root-owner-group", "-Zgzip", "-z1", "--build", tree, target]).OutputOrThrow();
        }
        finally
        {
            Directory.Delete(tree, recursive: true);
        }
    }

    private static void Copy(string source, string target)
    {
        // Slim images leave out documentation, so a listed file may be absent.
        if (Directory.Exists(source))
        {
            Directory.CreateDirectory(target);
            File.SetUnixFileMode(target, File.GetUnixFileMode(Directory.ResolveLinkTarget(source, true)?.FullName ?? source));
        }
        else if (File.Exists(source))
        {
            File.Copy(source, target);
        }
    }

    private static string[] Lines(Tool tool) => tool.OutputOrThrow().Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private Tool Query(params string[] arguments) =>
        Tool.Run("dpkg-query", [$"--admindir={Path.Combine(root, "var/lib/dpkg")}", .. arguments, PackageFile.Name]);
}
