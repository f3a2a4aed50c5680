using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Hearing;

/// <summary>
/// Turns captured audio into percepts, and follows the box's cues as a cooperative patient would. It understands no speech: sound that is
/// the same in both ears only tells it that a new trial is coming.
/// </summary>
/// <param name="kind">Tone or Word.</param>
/// <param name="intent">The ear to attend to in a trial that has no cue, if any.</param>
internal sealed class Listener(StimulusKind kind, Func<int?> intent) : IListener
{
    public const int BlockFrames = AudioFrame.PerSecond / 1000;

    /// <summary>120 dB below full scale.</summary>
    private const double SilentPower = 1e-12;

    /// <summary>One ear alone for longer than any trial leaves the other waiting is a cue to attend to it.</summary>
    private const double CueSeconds = 0.45;

    private readonly IEar[] _ears = kind == StimulusKind.Tone ? [new ToneEar(), new ToneEar()] : [new WordEar(), new WordEar()];
    private readonly double?[] _firstHeard = new double?[2];
    private long _blocks;

    public int? Attending { get; private set; }

    /// <summary>While this holds, the patient keeps to their intent whichever ear they are shown.</summary>
    public Func<bool> IgnoresCues { get; init; } = () => false;

    public void Take(ReadOnlySpan<float> block, Action<int, DetectedStimulus> found)
    {
        (double left, double right, double difference) = (0, 0, 0);
        for (int index = 0; index < block.Length; index += 2)
        {
            left += block[index] * block[index];
            right += block[index + 1] * block[index + 1];
            difference += Math.Pow(block[index] - block[index + 1], 2);
        }

        double seconds = (_blocks++ + 0.5) / 1000;
        if (difference < 1e-4 * left && left / BlockFrames > SilentPower)
        {
            Array.Clear(_firstHeard);
            (left, right) = (0, 0);
        }

        for (int ear = 0; ear < 2; ear++)
        {
            double power = (ear == 0 ? left : right) / BlockFrames;
            if (_ears[ear].Take(seconds, power > SilentPower ? power : 0) is { } heard)
            {
                Follow(ear, seconds);
                found(ear, heard);
            }
        }
    }

    private void Follow(int ear, double seconds)
    {
        if (_firstHeard is [not null, not null])
        {
            return;
        }

        bool isFirstSound = _firstHeard is [null, null];
        _firstHeard[ear] ??= seconds;

        // A cue may be a single word, which shows as one only once the other ear has been kept waiting.
        int leading = _firstHeard[1 - ear] is null ? ear : 1 - ear;
        bool isCue = seconds - _firstHeard[leading] > CueSeconds && !IgnoresCues();
        Attending = isFirstSound ? intent() : isCue ? leading : Attending;
    }
}
