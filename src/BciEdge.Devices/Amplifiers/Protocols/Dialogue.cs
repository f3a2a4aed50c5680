using System.Text;
using BciEdge.Core.Timing;
using BciEdge.Devices.Serial;

namespace BciEdge.Devices.Amplifiers.Protocols;

/// <summary>A pause in a script, which ends when its condition holds or its time is up.</summary>
internal readonly record struct Pause(double Seconds, Func<bool>? Until = null);

/// <summary>Runs a script of commands and replies a step at a time, so that talking to an amplifier never blocks its caller.</summary>
internal sealed class Dialogue(IByteLink link, IClock clock)
{
    private const int LongestReply = 16384;
    private const double QuietSeconds = 0.1;

    private readonly byte[] _heard = new byte[LongestReply];
    private int _length;
    private IEnumerator<Pause>? _script;
    private Pause _pause;
    private HostTime _pauseEnd;
    private HostTime _lastActivity;

    public bool IsRunning => _script is not null;

    /// <summary>Why the script gave up, in words for the user.</summary>
    public string? Failure { get; private set; }

    /// <summary>What has come since the last command.</summary>
    public ReadOnlySpan<byte> Heard => _heard.AsSpan(0, _length);

    public bool IsQuiet => clock.Now - _lastActivity >= QuietSeconds;

    public bool HasHeard(string text) => Heard.IndexOf(Encoding.ASCII.GetBytes(text)) >= 0;

    public void Send(string command) => Send(Encoding.ASCII.GetBytes(command));

    public void Send(ReadOnlySpan<byte> command)
    {
        (_length, _lastActivity) = (0, clock.Now);
        if (!link.TryWrite(command))
        {
            Fail("the amplifier's port accepts no commands");
        }
    }

    /// <summary>Ends the script at its next pause.</summary>
    public void Fail(string problem) => Failure ??= problem;

    public void Begin(IEnumerable<Pause> script)
    {
        Abandon();
        (_script, _length, _pause, _pauseEnd, Failure) = (script.GetEnumerator(), 0, default, HostTime.LongAgo, null);
        Advance();
    }

    public void Abandon()
    {
        _script?.Dispose();
        _script = null;
    }

    /// <summary>Listens for at most the given time, then takes every step that has become due.</summary>
    public void Continue(double waitSeconds)
    {
        if (_length > LongestReply - 1024)
        {
            _heard.AsSpan(_length - (LongestReply / 2), LongestReply / 2).CopyTo(_heard);
            _length = LongestReply / 2;
        }

        int count = link.Read(_heard.AsSpan(_length), Math.Max(0, Math.Min(waitSeconds, Math.Min(_pauseEnd - clock.Now, QuietSeconds))));
        _length += count;
        _lastActivity = count > 0 ? clock.Now : _lastActivity;
        Advance();
    }

    private void Advance()
    {
        while (_script is not null && (clock.Now >= _pauseEnd || _pause.Until?.Invoke() == true))
        {
            if (_script.MoveNext() && Failure is null)
            {
                (_pause, _pauseEnd) = (_script.Current, clock.Now + _script.Current.Seconds);
            }
            else
            {
                Abandon();
            }
        }
    }
}
