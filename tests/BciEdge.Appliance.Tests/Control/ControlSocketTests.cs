using System.Net.Sockets;
using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Appliance.Storage;
using BciEdge.Devices;

namespace BciEdge.Appliance.Tests.Control;

public sealed class ControlSocketTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    public void A_request_gets_its_reply_through_a_socket_closed_to_others(int folderNameLength)
    {
        using var folder = new TempFolder();
        string path = Path.Combine(Directory.CreateDirectory(folder.File(new string('d', folderNameLength))).FullName, "control.sock");
        File.WriteAllText(path, "left by a crash");
        using var server = new ControlServer(path, (request, _) => Task.FromResult(new Reply { Error = $"{request.Kind} {request.Seconds} {request.KeepAtChance}" }));

        Assert.Equal("Ask 12 False", ControlClient.Send(path, new Request(RequestKind.Ask) { Seconds = 12, KeepAtChance = true }).Error);
        Assert.Equal((UnixFileMode)0b110_110_000, File.GetUnixFileMode(path));
    }

    [Theory]
    [InlineData("not json\n")]
    [InlineData("{\"kind\":\"Ask\",\"seconds\":1e9}\n")]
    [InlineData("{\"kind\":\"Calibrate\",\"paradigms\":[99]}\n")]
    [InlineData("{\"kind\":\"Ask\",\"mode\":7}\n")]
    public void A_bad_request_is_refused_before_it_reaches_the_box(string line)
    {
        using var folder = new TempFolder();
        using var server = new ControlServer(folder.File("s"), (_, _) => Task.FromResult(new Reply()));
        using var replies = new StreamReader(Connect(folder.File("s"), line));
        Assert.Contains("not understood", replies.ReadLine(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_client_that_leaves_stops_its_task()
    {
        using var folder = new TempFolder();
        var stopped = new TaskCompletionSource<bool>();
        using var server = new ControlServer(folder.File("s"), (request, gone) =>
        {
            gone.Register(() => stopped.SetResult(true));
            return request.Kind == RequestKind.Status ? Task.FromResult(new Reply()) : new TaskCompletionSource<Reply>().Task;
        });
        await Connect(folder.File("s"), "{\"kind\":\"Calibrate\"}\n").DisposeAsync();
        Assert.True(await stopped.Task.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken));
    }

    [Fact]
    public void A_missing_service_is_said_to_be_missing()
    {
        using var folder = new TempFolder();
        DeviceException error = Assert.Throws<DeviceException>(() => ControlClient.Send(folder.File("s"), new Request(RequestKind.Status)));
        Assert.StartsWith("The service is not running", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_instance_is_refused_until_the_first_has_ended()
    {
        using var folder = new TempFolder();
        var storage = new StorageSettings(folder.Path);
        using (InstanceLock.Take(storage))
        {
            Assert.StartsWith("Another bciedge", Assert.Throws<DeviceException>(() => InstanceLock.Take(storage)).Message, StringComparison.Ordinal);
        }

        InstanceLock.Take(storage).Dispose();
    }

    private static NetworkStream Connect(string path, string line)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Connect(new UnixDomainSocketEndPoint(path));
        socket.Send(System.Text.Encoding.UTF8.GetBytes(line));
        return new NetworkStream(socket, ownsSocket: true);
    }
}
