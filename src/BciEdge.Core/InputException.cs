namespace BciEdge.Core;

/// <summary>Bad usage or input. The message is shown to the user as it is, so it names the file, place and cause.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
