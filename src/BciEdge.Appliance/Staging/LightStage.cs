using BciEdge.Core.Paradigms;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Staging;

/// <summary>
/// The fixation light stays on. Both targets flash to start each stretch of attention and light again at its end: the same for
/// either side, so that nothing the patient sees during a trial tells the decoder the cue.
/// </summary>
/// <param name="cuedSide">Lights that target alone instead, as the cue before a calibration trial.</param>
internal sealed class LightStage(Slot[] slots, StageKit kit, int? cuedSide = null) : Stage(slots)
{
    private readonly HostTime _origin = kit.Clock.Now;
    private readonly HostTime[] _flashes = new HostTime[slots.Length];
    private int _given;

    public override void Advance(HostTime now)
    {
        if (_given < Slots.Count && now >= _origin + Slots[_given].Seconds)
        {
            _flashes[_given++] = now;
        }

        double sinceFlash = _given == 0 ? double.PositiveInfinity : now - _flashes[_given - 1];
        double sinceTarget = sinceFlash - CyclePlan.CueSeconds - CyclePlan.AttendSeconds;
        bool both = sinceFlash < CyclePlan.CueSeconds || sinceTarget is >= 0 and < CyclePlan.TargetSeconds;
        kit.Gate.Light(fixation: true, both || cuedSide == 0, both || cuedSide == 1);
    }

    public override HostTime? TimeOf(int slot) => slot < _given ? _flashes[slot] : null;
}
