using BciEdge.Appliance.Gate;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Staging;

/// <summary>Bursts on the fingers. The decoder gets the times that the pins achieved, not the planned ones.</summary>
internal sealed class TapStage(SequencePlan plan, Slot[] slots, StageKit kit) : Stage(slots)
{
    // Slow enough for a piezo braille pin to follow, and well above the band that the decoder reads.
    private const double BurstHz = 40;

    private readonly HostTime _origin = kit.Clock.Now + 0.1;
    private readonly long[] _tickets = new long[slots.Length];
    private int _given;

    public override void Advance(HostTime now)
    {
        for (; _given < Slots.Count && _origin + Slots[_given].Seconds < now + LookAheadSeconds; _given++)
        {
            int finger = plan.Sources[Slots[_given].Option];
            _tickets[_given] = kit.Gate.Play(new Vibration(
                StimulusKind.Tap, finger, kit.Fingers[finger], _origin + Slots[_given].Seconds, plan.StimulusSeconds, BurstHz, StimulusGate.LargestDuty));
        }
    }

    public override HostTime? TimeOf(int slot) => slot < _given ? kit.Gate.AchievedStart(_tickets[slot]) : null;
}
