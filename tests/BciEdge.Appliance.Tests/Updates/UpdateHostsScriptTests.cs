using BciEdge.Appliance.Updates;

namespace BciEdge.Appliance.Tests.Updates;

/// <summary>Runs deploy/update-hosts.sh with stand-ins for ssh and sudo, so that no connection is made.</summary>
public sealed class UpdateHostsScriptTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public UpdateHostsScriptTests()
    {
        Script("ssh", """while [ "$1" != -- ]; do shift; done; HOST=$2 exec sh -c "$3" """);
        Script("dpkg", """case $HOST in *pi*) echo arm64 ;; *) echo amd64 ;; esac""");
        Script("sudo", $"""
            [ "$(sha256sum < "$4" | cut -c 1-64)" = "$6" ] || exit 2
            echo "$HOST $(cat "$4")" >> '{_folder.File("log")}'
            [ "$HOST" != broken ]
            """);
        _folder.Write("log", "");
        foreach (string architecture in new[] { "amd64", "arm64" })
        {
            string package = _folder.Write($"bciedge_2_{architecture}.deb", architecture);
            File.WriteAllText($"{package}.sha256", PackageFile.DigestOf(package));
        }
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_host_gets_the_package_for_its_architecture() =>
        Assert.Equal((0, "tech@pi-1 arm64\nbench amd64\n"), Run("\uFEFFtech@pi-1  # bed 1\r\n\r\n bench"));

    [Fact]
    public void The_first_failure_stops_the_round() => Assert.Equal((1, "pi-1 arm64\nbroken amd64\n"), Run("pi-1\nbroken\npi-2\n"));

    [Theory]
    [InlineData("# nobody\n")]
    [InlineData("pi-1\n-v\n")]
    [InlineData("pi-1\nbed two\n")]
    public void A_bad_list_touches_no_host(string hosts) => Assert.Equal((2, ""), Run(hosts));

    [Fact]
    public void A_damaged_package_touches_no_host()
    {
        _folder.Write("bciedge_2_amd64.deb", "damaged");
        Assert.Equal((2, ""), Run("pi-1\n"));
    }

    private void Script(string name, string body) => Tool.Run("chmod", ["+x", _folder.Write(name, $"#!/bin/sh\n{body}\n")]).OutputOrThrow();

    private (int Status, string Log) Run(string hosts) => (
        Tool.Run("env", [
            $"PATH={_folder.Path}:/usr/bin:/bin", Path.Combine(Repository.Root, "deploy", "update-hosts.sh"),
            _folder.Write("hosts", hosts), _folder.File("bciedge_2_amd64.deb"), _folder.File("bciedge_2_arm64.deb")]).Status,
        File.ReadAllText(_folder.File("log")));
}
