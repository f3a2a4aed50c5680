using BciEdge.Core.Stimuli;

namespace BciEdge.Simulation.Hearing;

/// <summary>Follows a modulated tone by the centre of each swell, and reports it anew each time, so no error of phase builds up.</summary>
internal sealed class ToneEar : IEar
{
    /// <summary>A swell is over when its power is down to this share of its peak.</summary>
    private const double TroughShare = 0.01;

    /// <summary>Less than this share of the last peak is only that swell's tail.</summary>
    private const double SwellShare = 0.25;

    /// <summary>A tone is taken to last this long after its latest swell.</summary>
    private const double HoldSeconds = 0.15;

    private (double Energy, double Moment, double Peak) swell;
    private (double Centre, double Peak) last = (double.NegativeInfinity, 0);
    private double firstCentre;
    private int cycles;

    public Heard? Take(double seconds, double power)
    {
        swell = (swell.Energy + power, swell.Moment + (power * seconds), Math.Max(swell.Peak, power));
        bool continues = seconds - last.Centre < HoldSeconds;
        if (power >= TroughShare * swell.Peak)
        {
            return null;
        }

        if (continues && swell.Peak < SwellShare * last.Peak)
        {
            swell = default;
            return null;
        }

        (last, swell) = ((swell.Moment / swell.Energy, swell.Peak), default);
        (firstCentre, cycles) = continues ? (firstCentre, cycles + 1) : (last.Centre, 0);
        if (cycles < 2)
        {
            return null;
        }

        double period = (last.Centre - firstCentre) / cycles;
        double onset = firstCentre - (period / 2);
        return new Heard(StimulusKind.Tone, onset, seconds - onset + HoldSeconds, 1 / period);
    }
}
