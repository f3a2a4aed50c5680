namespace BciEdge.Simulation.Emulators;

/// <summary>An emulated cable. Pulling it ends the connection for good, even if it is back in before anyone looks.</summary>
internal sealed class Plug
{
    private volatile bool _isIn = true;
    private volatile bool _isConnected;

    public bool IsIn
    {
        get => _isIn;
        set => (_isIn, _isConnected) = (value, _isConnected && value);
    }

    public bool IsConnected => _isConnected;

    public bool TryConnect() => _isConnected = _isIn;

    public void Disconnect() => _isConnected = false;
}
