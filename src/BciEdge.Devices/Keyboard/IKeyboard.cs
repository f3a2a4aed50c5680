namespace BciEdge.Devices.Keyboard;

/// <summary>USB usage codes.</summary>
public enum Key
{
    None = 0,
    Enter = 0x28,
    Tab = 0x2B,
    Space = 0x2C,
}

public interface IKeyboard : IDisposable
{
    /// <summary>Makes this the only key down; <see cref="Key.None"/> releases. Never blocks: false if the host did not take it.</summary>
    bool TrySet(Key key);
}
