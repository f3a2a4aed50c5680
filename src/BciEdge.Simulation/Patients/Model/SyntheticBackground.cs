using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>
/// Noise that falls roughly as 1/f (17 µV²/Hz at 1 Hz, 4 at 5 Hz, 0.3 at 40 Hz) and is shared between nearby electrodes,
/// over white noise of each electrode's own.
/// </summary>
internal sealed class SyntheticBackground : IBackground
{
    private const double ElectrodeDensity = 0.08;

    /// <summary>Three low-pass filters in parallel: each one's corner, and its gain in µV/√Hz.</summary>
    private static readonly (double Hz, double Gain)[] Poles = [(0.5, 4.5), (3, 1.9), (18, 0.8)];

    private readonly WhiteNoise noise;
    private readonly LeadField[] fields;
    private readonly (Vector4 Slow, Vector4 Middle, Vector4 Fast)[] states;
    private readonly float[] keep;
    private readonly float[] take;
    private readonly float electrodeDeviation;

    public SyntheticBackground(Head head, double sampleRateHz, Random random)
    {
        double level = random.Around(1, 0.04) * WhiteNoise.Deviation(1, sampleRateHz);
        keep = [.. Poles.Select(pole => (float)Math.Exp(-Math.Tau * pole.Hz / sampleRateHz))];
        take = [.. Poles.Select((pole, index) => (float)(level * pole.Gain * (1 - keep[index])))];
        electrodeDeviation = WhiteNoise.Deviation(ElectrodeDensity, sampleRateHz);

        // A share common to all comes from the reference electrode; the rest falls off with distance.
        double width = random.Around(0.75, 0.04);
        Matrix<double> correlation = Matrix<double>.Build.DenseOfColumnArrays(head.Places.Select(place => head.Patch(place, width)))
            .MapIndexed((row, column, near) => 0.25 + (0.67 * near) + (row == column ? 0.08 : 0));
        fields = [.. correlation.Cholesky().Factor.ToColumnArrays().Chunk(4).Select(four => new LeadField(four))];
        states = new (Vector4, Vector4, Vector4)[head.Groups];
        noise = new WhiteNoise(random);
    }

    public void Write(Vector4[] channels, float level)
    {
        for (int group = 0; group < channels.Length; group++)
        {
            channels[group] = noise.Next() * (electrodeDeviation * level);
        }

        for (int group = 0; group < states.Length; group++)
        {
            ref var state = ref states[group];
            Vector4 white = noise.Next();
            state.Slow = (state.Slow * keep[0]) + (white * take[0]);
            state.Middle = (state.Middle * keep[1]) + (white * take[1]);
            state.Fast = (state.Fast * keep[2]) + (white * take[2]);
            fields[group].AddTo(channels, (state.Slow + state.Middle + state.Fast) * level);
        }
    }
}
