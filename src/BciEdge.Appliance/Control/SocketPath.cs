using System.Net.Sockets;
using System.Text;

namespace BciEdge.Appliance.Control;

internal static class SocketPath
{
    private const int LongestBytes = 107;

    /// <summary>A socket's address holds only 107 bytes, so one in a deeper folder is reached through a passing link.</summary>
    public static void Use(string path, Action<UnixDomainSocketEndPoint> use)
    {
        if (Encoding.UTF8.GetByteCount(path) <= LongestBytes)
        {
            use(new UnixDomainSocketEndPoint(path));
            return;
        }

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("bciedge");
        string link = Path.Combine(scratch.FullName, "d");
        try
        {
            File.CreateSymbolicLink(link, Path.GetDirectoryName(path)!);
            use(new UnixDomainSocketEndPoint(Path.Combine(link, Path.GetFileName(path))));
        }
        finally
        {
            File.Delete(link);
            scratch.Delete();
        }
    }
}
