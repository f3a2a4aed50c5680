using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using BciEdge.Appliance.Logging;
using BciEdge.Appliance.Storage;
using BciEdge.Core;

namespace BciEdge.Appliance.Profiles;

/// <summary>A small JSON file beside the profile. One that cannot be used never stops the box, and is set aside before the next save.</summary>
internal sealed class KeptFile<T>(string path, JsonTypeInfo<T> type, BackgroundLog writer)
    where T : class
{
    private const int LargestBytes = 1 << 20;

    private bool _isUnreadable;

    /// <summary>Null if there is no file, or none that can be used.</summary>
    /// <param name="lost">What the box then starts without, for the warning.</param>
    public T? Read(Func<T, bool> isValid, string lost)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            T? contents = new FileInfo(path).Length > LargestBytes ? null : JsonSerializer.Deserialize(File.ReadAllBytes(path), type);
            return contents is not null && isValid(contents) ? contents : throw new InputException("it is damaged, or of another version");
        }
        catch (Exception error) when (error is JsonException || ProfileStore.IsFileError(error))
        {
            _isUnreadable = true;
            writer.Warning("{Path:l} cannot be used, so the box starts without {Lost:l}: {Cause:l}", path, lost, error.Message);
            return null;
        }
    }

    public void Save(T contents)
    {
        // A file that a later release wrote, or that somebody could mend, must not be written over.
        if (_isUnreadable)
        {
            _isUnreadable = false;
            writer.Store(() => File.Move(path, $"{path}.unreadable", overwrite: true));
        }

        byte[] bytes = JsonSerializer.SerializeToUtf8Bytes(contents, type);
        writer.Store(() => PrivateFiles.Write(path, bytes));
    }
}
