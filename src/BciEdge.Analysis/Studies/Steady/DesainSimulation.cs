using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using MathNet.Numerics.Distributions;

namespace BciEdge.Analysis.Studies.Steady;

/// <summary>
/// The simulation of Desain et al.: two sines in noise, of which the attended one is larger and leads. Attention is on the slower for the
/// first half of each trial, marked <c>left</c>, and on the faster for the second, marked <c>right</c>. The paper gives no sizes.
/// </summary>
public static class DesainSimulation
{
    public const double LeftTagHz = 16;
    public const double RightTagHz = 20;
    public const double HalfSeconds = 5;

    internal const int Trials = 100;
    internal const double IgnoredMicrovolts = 1;
    internal const double AttendedMicrovolts = 2;
    internal const double LeadDegrees = 45;
    internal const double NoiseMicrovolts = 4;

    public static Recording Make(int seed)
    {
        var format = new SignalFormat(["Cz"], 250, 0.001);
        Random random = Seeds.Generator(seed);
        int half = format.Samples(HalfSeconds);
        int[] counts = new int[2 * Trials * half];
        for (int sample = 0; sample < counts.Length; sample++)
        {
            bool onLeft = sample / half % 2 == 0;
            double seconds = sample / format.SampleRateHz;
            double microvolts = Tag(LeftTagHz, seconds, onLeft) + Tag(RightTagHz, seconds, !onLeft) + Normal.Sample(random, 0, NoiseMicrovolts);
            counts[sample] = (int)Math.Round(microvolts / format.MicrovoltsPerCount);
        }

        return new Recording(
            "Desain's simulation",
            format,
            counts,
            [.. Enumerable.Range(0, 2 * Trials)
                .Select(index => new RecordedEvent(new SamplePosition(index * half), index % 2 == 0 ? "left" : "right"))]);
    }

    private static double Tag(double hz, double seconds, bool attended) => attended
        ? AttendedMicrovolts * Math.Cos((Math.Tau * hz * seconds) + double.DegreesToRadians(LeadDegrees))
        : IgnoredMicrovolts * Math.Cos(Math.Tau * hz * seconds);
}
