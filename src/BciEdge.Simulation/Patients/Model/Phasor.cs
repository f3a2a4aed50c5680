namespace BciEdge.Simulation.Patients.Model;

/// <summary>Sine and cosine from a table, at a fraction of the library's cost. The error is 60 dB down.</summary>
internal static class Phasor
{
    private const int Steps = 2048;

    private static readonly (float Sine, float Cosine)[] Table =
        [.. Enumerable.Range(0, Steps).Select(step => float.SinCosPi(2 * (step + 0.5f) / Steps))];

    public static (float Sine, float Cosine) At(double cycles) => Table[double.ConvertToIntegerNative<long>(cycles * Steps) & (Steps - 1)];
}
