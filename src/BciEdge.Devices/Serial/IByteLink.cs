namespace BciEdge.Devices.Serial;

/// <summary>A serial line that may come and go. No call throws or blocks, except for the wait that <see cref="Read"/> is given.</summary>
public interface IByteLink : IDisposable
{
    bool IsOpen { get; }

    /// <summary>Why the line is not open, in words for the user.</summary>
    string? Problem { get; }

    bool TryOpen();

    void Close();

    /// <summary>Returns the bytes that have arrived, waiting at most the given time for the first. A vanished line closes itself.</summary>
    int Read(Span<byte> buffer, double waitSeconds);

    /// <summary>Sends the bytes now or never: false if the line is closed or its peer has stopped reading.</summary>
    bool TryWrite(ReadOnlySpan<byte> bytes);
}
