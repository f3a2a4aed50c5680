using BciEdge.Formats;

namespace BciEdge.Appliance.Storage;

/// <summary>Patient data is for the service's user and group alone.</summary>
public static class PrivateFiles
{
    public const UnixFileMode FileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;

    private const UnixFileMode FolderMode = FileMode | UnixFileMode.UserExecute | UnixFileMode.GroupExecute;

    public static void CreateFolder(string path) => Directory.CreateDirectory(path, FolderMode);

    public static void Write(string path, byte[] bytes)
    {
        CreateFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        AtomicFile.Write(path, stream => stream.Write(bytes), FileMode);
    }
}
