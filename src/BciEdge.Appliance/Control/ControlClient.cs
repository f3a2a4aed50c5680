using System.Net.Sockets;
using System.Text.Json;
using BciEdge.Devices;

namespace BciEdge.Appliance.Control;

public static class ControlClient
{
    private const int PatienceMilliseconds = 8000;

    /// <summary>Waits for the final reply. Throws <see cref="DeviceException"/> if the service is not there or falls silent.</summary>
    public static Reply Send(string socketPath, Request request, Action<StatusReport>? progress = null)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.ReceiveTimeout = socket.SendTimeout = PatienceMilliseconds;
            SocketPath.Use(socketPath, socket.Connect);
        }
        catch (SocketException error)
        {
            throw new DeviceException(error.SocketErrorCode == SocketError.AccessDenied
                ? $"{socketPath}: permission denied. Use sudo, or join the service's group."
                : $"The service is not running (nothing answers at {socketPath}).", error);
        }

        try
        {
            socket.Send([.. JsonSerializer.SerializeToUtf8Bytes(request, ControlJson.Default.Request), (byte)'\n']);
            using var lines = new StreamReader(new NetworkStream(socket));
            while (lines.ReadLine() is { } line && JsonSerializer.Deserialize(line, ControlJson.Default.Reply) is { } reply)
            {
                if (!reply.IsInterim)
                {
                    return reply;
                }

                progress?.Invoke(reply.Status!);
            }
        }
        catch (Exception error) when (error is SocketException or IOException or JsonException)
        {
            throw new DeviceException($"The service at {socketPath} has stopped answering.", error);
        }

        throw new DeviceException($"The service at {socketPath} stopped before it had answered.");
    }
}
