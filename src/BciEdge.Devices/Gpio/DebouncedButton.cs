using BciEdge.Core.Timing;
using Iot.Device.Button;

namespace BciEdge.Devices.Gpio;

/// <summary>
/// Believes a level once it has lasted. The binding's own debounce ignores a press that follows a release,
/// so a contact that bounces as it closes would read as up for as long as it is held.
/// </summary>
internal sealed class DebouncedButton : IButton
{
    private const double SettleSeconds = 0.01;

    private readonly Lock _guard = new();
    private readonly IClock _clock;
    private HostTime _changed = HostTime.LongAgo;
    private bool _raw;
    private bool _settled;

    public DebouncedButton(ButtonBase button, IClock clock)
    {
        _clock = clock;
        button.ButtonDown += (_, _) => Change(down: true);
        button.ButtonUp += (_, _) => Change(down: false);
    }

    public bool IsDown
    {
        get
        {
            lock (_guard)
            {
                return Settle();
            }
        }
    }

    private void Change(bool down)
    {
        lock (_guard)
        {
            Settle();
            (_raw, _changed) = (down, _clock.Now);
        }
    }

    private bool Settle() => _settled = _clock.Now - _changed >= SettleSeconds ? _raw : _settled;
}
