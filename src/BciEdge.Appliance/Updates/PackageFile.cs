using BciEdge.Core;

namespace BciEdge.Appliance.Updates;

/// <summary>A Debian package that has been checked to be whole, ours, and made for this machine.</summary>
public sealed record PackageFile(string Path, string Version, string Sha256)
{
    public const string Name = "bciedge";

    private const int DigestLength = 64;
    private const long MaximumBytes = 200_000_000;

    /// <param name="sha256">Null reads it from the file of the same name with .sha256 added.</param>
    public static PackageFile Check(string path, string? sha256, string architecture)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: no such file.");
        }

        if (new FileInfo(path).Length is 0 or > MaximumBytes)
        {
            throw new InputException($"{path} is not a package: it is empty or over {MaximumBytes / 1_000_000} MB.");
        }

        string full = System.IO.Path.GetFullPath(path);
        string expected = (sha256 ?? ReadDigest(path)).ToLowerInvariant();
        if (expected.Length != DigestLength || !expected.All(char.IsAsciiHexDigit))
        {
            throw new InputException($"{(sha256 is null ? $"{path}.sha256" : "--sha256")} must hold a SHA-256 digest of 64 hex digits.");
        }

        string actual = DigestOf(full);
        if (actual != expected)
        {
            throw new InputException($"{path} has the SHA-256 digest {actual}, not {expected}. Copy it again.");
        }

        Tool fields = Tool.Run("dpkg-deb", ["--show", "--showformat=${Package} ${Version} ${Architecture}", full]);
        return fields.Output.Split(' ') switch
        {
            [Name, var version, var made] when made == architecture => new PackageFile(full, version, actual),
            [Name, _, var made] => throw new InputException($"{path} is for the {made} architecture, but this machine is {architecture}."),
            [var other, _, _] => throw new InputException($"{path} is the package {other}, not {Name}."),
            _ => throw new InputException($"{path} is not a Debian package ({fields.Complaint})."),
        };
    }

    /// <summary>By coreutils: .NET's own hashes would make the binary depend on one version of OpenSSL or another.</summary>
    public static string DigestOf(string path) => Tool.Run("sha256sum", ["--zero", "--", path]).OutputOrThrow()[..DigestLength];

    private static string ReadDigest(string package)
    {
        string path = $"{package}.sha256";
        if (!File.Exists(path))
        {
            throw new InputException($"{package} has no digest to check it against. Copy {path} too, or pass --sha256.");
        }

        using var reader = new StreamReader(path);
        Span<char> start = stackalloc char[256];
        string text = start[..reader.ReadBlock(start)].ToString();
        return text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries).FirstOrDefault("");
    }
}
