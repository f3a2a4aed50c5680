namespace BciEdge.Formats;

public static class AtomicFile
{
    /// <summary>
    /// Writes beside the file, syncs, then renames, so that after a crash or a power cut the file is the old one or the new
    /// one, whole. A kill can leave a hidden <c>.*.tmp</c> file behind, which <see cref="RemoveLeftovers"/> clears.
    /// </summary>
    /// <param name="mode">Set exactly, whatever the umask. By default a file that is replaced keeps its mode.</param>
    public static void Write(string path, Action<Stream> write, UnixFileMode? mode = null)
    {
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (IsSpecial(file.FullName) || IsSpecial(target))
        {
            // A rename would put a plain file in the place of /dev/null or /dev/stdout.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? "/", $".bciedge-{Guid.NewGuid():N}.tmp");
        try
        {
            using (FileStream stream = Create(temporary, mode ?? ModeOf(target)))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && error.Message.Contains(temporary))
        {
            throw new IOException(error.Message.Replace(temporary, path, StringComparison.Ordinal), error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Deletes what killed writers left in a folder. Call it only while nothing writes there.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, ".bciedge-*.tmp"))
        {
            File.Delete(path);
        }
    }

    private static bool IsSpecial(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static UnixFileMode? ModeOf(string path) => File.Exists(path) ? File.GetUnixFileMode(path) : null;

    private static FileStream Create(string path, UnixFileMode? mode)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 1 << 16 };
        if (mode is null)
        {
            return new FileStream(path, options);
        }

        options.UnixCreateMode = mode;
        var stream = new FileStream(path, options);
        try
        {
            File.SetUnixFileMode(stream.SafeFileHandle, mode.Value);
        }
        catch (UnauthorizedAccessException)
        {
            // FAT has no modes: its mount options decide.
        }

        return stream;
    }
}
