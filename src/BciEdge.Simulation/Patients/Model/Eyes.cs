using System.Numerics;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>Blinks, and the glances at a target that covert attention sometimes fails to hold back.</summary>
internal sealed class Eyes(Head head, Random random)
{
    private const double MeanBlinkGapSeconds = 12;
    private const double BlinkSeconds = 0.35;
    private const double FixationSeconds = 3.2;
    private const double WithheldBlinkShare = 0.8;
    private const double GlanceShare = 0.05;
    private const double GlanceSeconds = 0.5;
    private const double SaccadeSeconds = 0.04;

    private readonly LeadField _field = new(
        head.Patch(Head.Brow, 0.52),
        head.Patch(Head.LeftEye, 0.45),
        head.Patch(Head.LeftEye with { X = -Head.LeftEye.X }, 0.45));

    private HostTime _blink = HostTime.LongAgo;
    private double _blinkMicrovolts;
    private HostTime _glance = HostTime.LongAgo;
    private Vector4 _glanceMicrovolts;

    public void Fixate(HostTime flash, int? attended)
    {
        if (_blink > flash && _blink < flash + FixationSeconds && random.NextDouble() < WithheldBlinkShare)
        {
            _blink = flash + FixationSeconds;
        }

        if (random.NextDouble() < GlanceShare)
        {
            // The cornea is positive, and both targets lie below the fixation light.
            float leftward = (attended ?? random.Next(2)) == 0 ? 1 : -1;
            _glance = flash + random.Around(1.4, 1);
            _glanceMicrovolts = new Vector4(-110, 150 * leftward, -150 * leftward, 0);
        }
    }

    public void AddTo(Vector4[] sum, HostTime time)
    {
        double blinked = (time - _blink) / BlinkSeconds;
        if (blinked >= 1)
        {
            _blink = time + random.Wait(MeanBlinkGapSeconds);
            _blinkMicrovolts = random.Around(140, 40);
        }
        else if (blinked > 0)
        {
            // The lid falls faster than it rises.
            double shape = double.SinPi(Math.Pow(blinked, 0.7));
            _field.AddTo(sum, Vector4.UnitX * (float)(_blinkMicrovolts * shape * shape));
        }

        double glanced = time - _glance;
        if (glanced is > 0 and < GlanceSeconds)
        {
            _field.AddTo(sum, _glanceMicrovolts * (float)Math.Min(1, Math.Min(glanced, GlanceSeconds - glanced) / SaccadeSeconds));
        }
    }
}
