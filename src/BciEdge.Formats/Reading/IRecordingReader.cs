namespace BciEdge.Formats.Reading;

/// <summary>A recording whose header has been read. Its samples are streamed, as often as asked, in constant memory.</summary>
internal interface IRecordingReader : IDisposable
{
    string Format { get; }

    IReadOnlyList<Channel> Channels { get; }

    /// <summary>When the recording began, where the file says.</summary>
    DateTime? Start { get; }

    void Read(RecordingSink sink);
}
