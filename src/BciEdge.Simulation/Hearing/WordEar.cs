using BciEdge.Core.Stimuli;

namespace BciEdge.Simulation.Hearing;

/// <summary>Hears a word wherever sound follows silence.</summary>
internal sealed class WordEar : IEar
{
    private const double QuietSeconds = 0.01;

    /// <summary>A stop consonant is a silence too, so no word begins this soon after the last.</summary>
    private const double WordSeconds = 0.2;

    private double lastSound = double.NegativeInfinity;
    private double lastOnset = double.NegativeInfinity;

    public Heard? Take(double seconds, double power)
    {
        bool begins = power > 0 && seconds - lastSound > QuietSeconds && seconds - lastOnset > WordSeconds;
        lastSound = power > 0 ? seconds : lastSound;
        lastOnset = begins ? seconds : lastOnset;
        return begins ? new Heard(StimulusKind.Word, seconds, WordSeconds) : null;
    }
}
