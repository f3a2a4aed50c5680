namespace BciEdge.Devices.Serial;

/// <summary>An FTDI chip holds bytes back for up to 16 ms, and forgets any shorter setting when it is unplugged.</summary>
internal static class FtdiLatencyTimer
{
    /// <summary>Asks for 1 ms and returns the milliseconds in force afterwards; null if the port has no such timer.</summary>
    public static int? Shorten(string port, string adaptersFolder)
    {
        try
        {
            string device = File.ResolveLinkTarget(Path.GetFullPath(port), returnFinalTarget: true)?.Name ?? Path.GetFileName(port);
            string timer = Path.Combine(adaptersFolder, device, "latency_timer");
            if (!File.Exists(timer))
            {
                return null;
            }

            TryWrite(timer);
            return int.TryParse(File.ReadAllText(timer), out int milliseconds) ? milliseconds : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void TryWrite(string timer)
    {
        try
        {
            File.WriteAllText(timer, "1");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Only root may write here. The udev rule or the low-latency flag may have done it, which reading back shows.
        }
    }
}
