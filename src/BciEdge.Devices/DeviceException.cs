namespace BciEdge.Devices;

/// <summary>A device is missing or has failed. The message is shown to the user as it is, and says what to do.</summary>
public sealed class DeviceException(string message, Exception? cause = null) : Exception(message, cause);
