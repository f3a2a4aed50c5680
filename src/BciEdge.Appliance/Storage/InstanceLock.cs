using BciEdge.Appliance.Configuration;
using BciEdge.Devices;

namespace BciEdge.Appliance.Storage;

public static class InstanceLock
{
    private const int WouldBlock = 11;

    /// <summary>Two instances would share one amplifier's bytes and one folder's files. The kernel frees the lock however its holder ends.</summary>
    public static IDisposable Take(StorageSettings storage)
    {
        string path = Path.Combine(storage.Directory, "lock");
        try
        {
            PrivateFiles.CreateFolder(storage.Directory);
            return new FileStream(
                path,
                new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Read, Share = FileShare.None, UnixCreateMode = PrivateFiles.FileMode });
        }
        catch (IOException error) when (error.HResult == WouldBlock)
        {
            throw new DeviceException($"Another bciedge is already running on {storage.Directory}.", error);
        }
    }
}
