using System.Globalization;
using BciEdge.Appliance.Profiles;
using BciEdge.Formats.Edf;

namespace BciEdge.Appliance.Recordings;

/// <summary>
/// Names, repairs and deletes the files in the folder of recordings. A board without a battery clock can wake up in any year,
/// so a rising number in the name, not the date, says which file is the oldest.
/// </summary>
internal sealed class RecordingFolder(string directory, long quotaBytes)
{
    public const string DraftSuffix = ".part";

    private const int NumberDigits = 8;
    private const UnixFileMode FileAccessMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
    private const UnixFileMode FolderAccessMode = FileAccessMode | UnixFileMode.UserExecute | UnixFileMode.GroupExecute;

    private Queue<FileInfo> _older = [];
    private long _olderBytes;
    private long _lastNumber;

    /// <summary>Creates a file that only the service's user and group can read.</summary>
    public static FileStream CreatePrivate(string path)
    {
        var stream = new FileStream(
            path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, Share = FileShare.Read, BufferSize = 0, UnixCreateMode = FileAccessMode });
        if (File.ResolveLinkTarget(path, returnFinalTarget: false) is null)
        {
            SetMode(path, FileAccessMode);
        }

        return stream;
    }

    public void Repair()
    {
        Survey();
        foreach (string draft in Directory.GetFiles(directory, $"*.bdf{DraftSuffix}"))
        {
            File.Delete(draft);
        }

        foreach (FileInfo file in _older)
        {
            try
            {
                BdfRepair.Mend(file.FullName);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The file still reads as far as it goes, and must not keep the box from recording.
            }
        }

        Survey();
        MakeRoom(0);
    }

    public string NextPath(DateTime utcNow)
    {
        Survey();
        _lastNumber = Math.Max(_lastNumber, _older.Select(Number).DefaultIfEmpty().Max()) + 1;
        return Path.Combine(directory, string.Create(CultureInfo.InvariantCulture, $"{_lastNumber:D8}-{utcNow:yyyyMMdd'T'HHmmss'Z'}.bdf"));
    }

    /// <summary>Deletes the oldest recordings until the open one can grow to the given size.</summary>
    public void MakeRoom(long openBytes)
    {
        while (_olderBytes + openBytes > quotaBytes && _older.TryDequeue(out FileInfo? oldest))
        {
            _olderBytes -= oldest.Length;
            oldest.Delete();
        }
    }

    /// <summary>Throws unless a few seconds of recording would fit.</summary>
    public void Probe()
    {
        Survey();
        string path = Path.Combine(directory, $"probe.bdf{DraftSuffix}");
        using FileStream probe = CreatePrivate(path);
        File.Delete(path);
        probe.Write(new byte[1 << 16]);
        probe.Flush(flushToDisk: true);
    }

    /// <summary>Files that were put here by hand have no number, and count as the oldest.</summary>
    private static long Number(FileInfo file) =>
        file.Name.Length > NumberDigits && file.Name[NumberDigits] == '-' && file.Name.EndsWith("Z.bdf", StringComparison.Ordinal)
        && long.TryParse(file.Name.AsSpan(0, NumberDigits), NumberStyles.None, CultureInfo.InvariantCulture, out long number)
            ? number
            : 0;

    /// <summary>Overrides the umask.</summary>
    private static void SetMode(string path, UnixFileMode mode)
    {
        try
        {
            File.SetUnixFileMode(path, mode | (File.GetUnixFileMode(path) & UnixFileMode.SetGroup));
        }
        catch (UnauthorizedAccessException)
        {
            // FAT has no modes, and a folder may belong to another user.
        }
    }

    private void Survey()
    {
        DirectoryInfo folder = Directory.CreateDirectory(directory);
        if ((folder.UnixFileMode & ~UnixFileMode.SetGroup) != FolderAccessMode && folder.UnixFileMode.HasFlag(UnixFileMode.UserWrite))
        {
            SetMode(directory, FolderAccessMode);
        }

        _older = new(folder.GetFiles("*.bdf").Where(file => file.LinkTarget is null).OrderBy(Number).ThenBy(file => file.LastWriteTimeUtc));

        // The profiles kept for replay take room too, but may not crowd out the recordings that they serve.
        _olderBytes = _older.Sum(file => file.Length) + Math.Min(folder.GetFiles($"*{ProfileStore.Extension}").Sum(file => file.Length), quotaBytes / 2);
    }
}
