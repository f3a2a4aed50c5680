namespace BciEdge.Formats.Tests;

public sealed class AtomicFileTests
{
    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new TempFolder();
        string path = folder.Write("profile", "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            Assert.Equal("old", File.ReadAllText(path));
            throw new IOException("full");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void A_replaced_file_keeps_its_mode_and_the_link_to_it()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        using var folder = new TempFolder();
        AtomicFile.Write(folder.File("profile"), stream => stream.Write("old"u8), Mode);
        File.CreateSymbolicLink(folder.File("link"), "profile");
        AtomicFile.Write(folder.File("link"), stream => stream.Write("new"u8));

        Assert.Equal(("new", Mode), (File.ReadAllText(folder.File("profile")), new FileInfo(folder.File("profile")).UnixFileMode));
    }
}
