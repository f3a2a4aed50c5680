using System.Security.Cryptography;
using BciEdge.Appliance.Updates;
using BciEdge.Core;

namespace BciEdge.Appliance.Tests.Updates;

public sealed class PackageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("{0}  bciedge.deb\n")]
    [InlineData("\uFEFF{1} *bciedge.deb\r\n")]
    [InlineData("\n {0}")]
    public void A_digest_file_is_read_as_people_save_it(string format)
    {
        string path = Build("bciedge", "all");
        _folder.Write("a b.deb.sha256", format.Replace("{0}", Digest(path)).Replace("{1}", Digest(path).ToUpperInvariant()));
        Assert.Equal("1.2", PackageFile.Check(path, null, "all").Version);
    }

    [Theory]
    [InlineData("bciedge", "amd64", "is for the amd64 architecture")]
    [InlineData("other", "arm64", "is the package other")]
    public void The_wrong_package_is_refused(string name, string architecture, string cause)
    {
        string path = Build(name, architecture);
        Assert.Contains(cause, Refusal(path, Digest(path)));
    }

    [Fact]
    public void A_package_that_cannot_be_vouched_for_is_refused()
    {
        string path = Build("bciedge", "arm64");
        string digest = Digest(path);
        Assert.Contains("has no digest", Refusal(path, null));
        Assert.Contains("64 hex digits", Refusal(path, "abc"));
        Assert.Contains("no such file", Refusal(_folder.Path, digest));

        File.WriteAllText(path, "cut short");
        Assert.Contains("Copy it again", Refusal(path, digest));
        Assert.Contains("not a Debian package", Refusal(path, Digest(path)));
    }

    [Fact]
    public void The_fallback_is_the_installed_package_with_its_settings_as_shipped()
    {
        string root = Directory.CreateDirectory(_folder.File("root")).FullName;
        Directory.CreateDirectory($"{root}/var/lib/dpkg");
        string original = Build("bciedge", "all");
        Tool.Run("dpkg", [$"--root={root}", $"--log={root}/log", "--force-not-root", "--force-bad-path", "--install", original]).OutputOrThrow();
        File.WriteAllText($"{root}/etc/bciedge/bciedge.toml", "edited");

        new InstalledPackage(root).Repack(_folder.File("again.deb"));

        Tool.Run("dpkg-deb", ["--raw-extract", _folder.File("again.deb"), _folder.File("again")]).OutputOrThrow();
        Assert.Equal("shipped", File.ReadAllText(_folder.File("again/etc/bciedge/bciedge.toml")));
        Assert.Equal("/etc/bciedge/bciedge.toml\n", File.ReadAllText(_folder.File("again/DEBIAN/conffiles")));
        Assert.Equal("#!/bin/sh\n", File.ReadAllText(_folder.File("again/DEBIAN/prerm")));
        Assert.Equal("1.2", PackageFile.Check(_folder.File("again.deb"), Digest(_folder.File("again.deb")), "all").Version);
    }

    private static string Digest(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    private static string Refusal(string path, string? digest) =>
        Assert.Throws<InputException>(() => PackageFile.Check(path, digest, "arm64")).Message;

    private string Build(string name, string architecture)
    {
        void Add(string path, string text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_folder.File($"tree/{path}"))!);
            _folder.Write($"tree/{path}", text);
        }

        Add("DEBIAN/control", $"Package: {name}\nVersion: 1.2\nArchitecture: {architecture}\nMaintainer: tests\nDescription: test\n");
        Add("DEBIAN/conffiles", "/etc/bciedge/bciedge.toml\n");
        Add("DEBIAN/prerm", "#!/bin/sh\n");
        Add("etc/bciedge/bciedge.toml", "shipped");
        Add("usr/share/bciedge/bciedge.toml", "shipped");
        Tool.Run("chmod", ["-R", "755", _folder.File("tree")]).OutputOrThrow();
        Tool.Run("dpkg-deb", ["--root-owner-group", "-Znone", "--build", _folder.File("tree"), _folder.File("a b.deb")]).OutputOrThrow();
        return _folder.File("a b.deb");
    }
}
