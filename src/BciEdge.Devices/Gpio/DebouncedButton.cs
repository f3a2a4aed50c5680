using BciEdge.Core.Timing;
using Iot.Device.Button;

namespace BciEdge.Devices.Gpio;

/// <summary>
/// Believes a level once it has lasted. The binding's own debounce ignores a press that follows a release,
/// so a contact that bounces as it closes would read as up for as long as it is held.
/// </summary>
internal sealed class DebouncedButton : IButton
{
    private const double SettleSeconds = 0.02;

    private readonly Lock guard = new();
    private readonly IClock clock;
    private HostTime changed = HostTime.LongAgo;
    private bool raw;
    private bool settled;

    public DebouncedButton(ButtonBase button, IClock clock)
    {
        this.clock = clock;
        button.ButtonDown += (_, _) => Change(down: true);
        button.ButtonUp += (_, _) => Change(down: false);
    }

    public bool IsDown
    {
        get
        {
            lock (guard)
            {
                return Settle();
            }
        }
    }

    private void Change(bool down)
    {
        lock (guard)
        {
            Settle();
            (raw, changed) = (down, clock.Now);
        }
    }

    private bool Settle() => settled = clock.Now - changed >= SettleSeconds ? raw : settled;
}
