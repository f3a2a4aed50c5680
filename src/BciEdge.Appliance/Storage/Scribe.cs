using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using BciEdge.Appliance.Control;
using Serilog;

namespace BciEdge.Appliance.Storage;

/// <summary>Writes the service's log, the question log and the reports on a thread of its own, so that no disk or pipe can stall the pipeline.</summary>
internal sealed class Scribe : IDisposable
{
    private const int LongestBacklog = 1000;
    private const long QuestionLogBytes = 16 << 20;

    private readonly ILogger _log;
    private readonly string? _questionLog;
    private readonly BlockingCollection<Action> _backlog = new(LongestBacklog);
    private readonly Thread _thread;

    /// <param name="questionLog">Null to keep none.</param>
    public Scribe(ILogger log, string? questionLog)
    {
        (_log, _questionLog) = (log, questionLog);
        _thread = new Thread(Work) { IsBackground = true, Name = "scribe" };
        _thread.Start();
    }

    public string? Problem { get; private set; }

    public void Info(string text) => _backlog.TryAdd(() => _log.Information("{Text:l}", text));

    public void Warn(string text) => _backlog.TryAdd(() => _log.Warning("{Text:l}", text));

    public void Log(QuestionReport question) => Log(question, ControlJson.Default.QuestionReport);

    public void Log(MessageReport message) => Log(message, ControlJson.Default.MessageReport);

    public void Write(Action toDisk) => _backlog.TryAdd(() =>
    {
        toDisk();
        Problem = null;
    });

    public void Dispose()
    {
        _backlog.CompleteAdding();
        if (_thread.Join(TimeSpan.FromSeconds(5)))
        {
            _backlog.Dispose();
        }
    }

    private static void Append(string path, byte[] json)
    {
        if (new FileInfo(path) is { Exists: true, Length: > QuestionLogBytes })
        {
            File.Move(path, path + ".1", overwrite: true);
        }

        using var file = new FileStream(
            path, new FileStreamOptions { Mode = FileMode.Append, Access = FileAccess.Write, UnixCreateMode = PrivateFiles.FileMode });
        file.Write([.. json, (byte)'\n']);
    }

    private void Log<T>(T entry, JsonTypeInfo<T> type)
    {
        if (_questionLog is not null)
        {
            Write(() => Append(_questionLog, JsonSerializer.SerializeToUtf8Bytes(entry, type)));
        }
    }

    private void Work()
    {
        foreach (Action job in _backlog.GetConsumingEnumerable())
        {
            try
            {
                job();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or Core.InputException)
            {
                Problem = error.Message;
            }
        }
    }
}
