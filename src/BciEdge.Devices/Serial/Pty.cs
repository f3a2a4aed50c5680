using BciEdge.Core;

namespace BciEdge.Devices.Serial;

/// <summary>The far end of a pretend serial port. Closing it is an unplug; opening it again makes a new port behind the same link.</summary>
public sealed class Pty : IByteLink
{
    // With nobody at the other end there is no event to wait for, so it is looked at this often.
    private const double IdleSeconds = 0.02;

    private readonly string? _linkPath;
    private int _master = -1;

    /// <param name="linkPath">Where to keep a symbolic link to the port. Only an earlier link to a pseudo-terminal is replaced.</param>
    public Pty(string? linkPath = null)
    {
        if (linkPath is not null && string.IsNullOrWhiteSpace(linkPath))
        {
            throw new InputException("The path of the link is empty.");
        }

        _linkPath = linkPath is null ? null : Path.GetFullPath(linkPath);
        if (!TryOpen())
        {
            throw SlavePath.Length == 0 ? new DeviceException($"{Problem}.") : new InputException($"{Problem}.");
        }
    }

    /// <summary>The port under /dev/pts, which changes at each opening.</summary>
    public string SlavePath { get; private set; } = "";

    /// <summary>What the other side should open: the link if there is one.</summary>
    public string Port => _linkPath ?? SlavePath;

    public bool IsOpen => _master >= 0;

    public string? Problem { get; private set; }

    public bool TryOpen()
    {
        if (IsOpen)
        {
            return true;
        }

        _master = TtyCalls.Open("/dev/ptmx");
        string? problem = TryPrepareSlave() ? Link() : "No pseudo-terminal could be made through /dev/ptmx";
        if (problem is not null)
        {
            Close();
        }

        Problem = problem;
        return problem is null;
    }

    public void Close()
    {
        if (IsOpen)
        {
            Unlink();
            TtyCalls.Close(_master);
            (_master, Problem) = (-1, $"{Port} is closed");
        }
    }

    public void Dispose() => Close();

    public int Read(Span<byte> buffer, double waitSeconds)
    {
        if (TtyCalls.Wait(_master, waitSeconds) == 0)
        {
            return 0;
        }

        int count = TtyCalls.Read(_master, buffer);
        if (count <= 0)
        {
            TtyCalls.Sleep(Math.Min(waitSeconds, IdleSeconds));
        }

        return Math.Max(count, 0);
    }

    /// <summary>False also while nobody has the port open, so that nothing piles up for whoever opens it next.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes) =>
        IsOpen && (TtyCalls.Wait(_master, 0) & TtyCalls.HungUp) == 0 && TtyCalls.Write(_master, bytes) == bytes.Length;

    private bool TryPrepareSlave()
    {
        if (!IsOpen || TtyCalls.UnlockSlave(_master) is not { } path)
        {
            return false;
        }

        // A new terminal echoes, which would feed a stream back to its sender as commands.
        int slave = TtyCalls.Open(path);
        bool isRaw = slave >= 0 && TtyCalls.TryMakeRaw(slave, TtyCalls.BaudCode(115200)!.Value);
        TtyCalls.Close(slave);
        SlavePath = isRaw ? path : "";
        return isRaw;
    }

    private string? Link()
    {
        if (_linkPath is null)
        {
            return null;
        }

        try
        {
            string? target = new FileInfo(_linkPath).LinkTarget;
            if (target?.StartsWith("/dev/pts/", StringComparison.Ordinal) == true)
            {
                File.Delete(_linkPath);
            }
            else if (target is not null || Path.Exists(_linkPath))
            {
                return $"{_linkPath} exists and is not a link to a pseudo-terminal, so it is left alone";
            }

            File.CreateSymbolicLink(_linkPath, SlavePath);
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"The link {_linkPath} cannot be made: {error.Message.TrimEnd('.')}";
        }
    }

    private void Unlink()
    {
        try
        {
            if (_linkPath is not null && new FileInfo(_linkPath).LinkTarget == SlavePath)
            {
                File.Delete(_linkPath);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A link left behind is replaced at the next start.
        }
    }
}
