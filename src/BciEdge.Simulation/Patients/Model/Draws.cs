using MathNet.Numerics.Distributions;

namespace BciEdge.Simulation.Patients.Model;

internal static class Draws
{
    /// <summary>Uniform within <paramref name="reach"/> of the centre.</summary>
    public static double Around(this Random random, double centre, double reach) => centre + (reach * ((2 * random.NextDouble()) - 1));

    public static double Gaussian(this Random random, double deviation) => Normal.Sample(random, 0, deviation);

    /// <summary>The wait for an event that is equally likely at every moment.</summary>
    public static double Wait(this Random random, double meanSeconds) => Exponential.Sample(random, 1 / meanSeconds);
}
