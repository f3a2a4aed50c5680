using System.CommandLine;
using BciEdge.Core.Decoding.Steady.Coherence;

namespace BciEdge.Cli.Maintenance;

/// <summary>Prints the bits of the fixed-point coherence of a fixed signal, so that two processors can be compared.</summary>
internal static class CoherenceBitsCommand
{
    private const int Samples = 2550;
    private const int WindowSamples = 425;

    public static Command Create()
    {
        var command = new Command("coherence-bits") { Hidden = true };
        command.SetAction(_ =>
        {
            Console.WriteLine(CoherenceMeter.InstructionSet);

            // Odd channel counts leave a part vector; the ranges are those of EEG and of full scale.
            foreach ((int channels, int range) in new[] { (3, 1 << 11), (8, 1 << 11), (8, 1 << 23), (19, 1 << 23), (32, 1 << 11) })
            {
                var random = new Random(channels);
                int[] frames = [.. Enumerable.Range(0, channels * Samples).Select(_ => random.Next(-range, range))];
                double[] coherence = new double[2 * channels];
                foreach ((double overlap, double rateHz) in new[] { (0, 250), (0.5, 251.25) })
                {
                    new CoherenceMeter(channels, Samples, WindowSamples, [31.13, 39.36], overlap).Measure(frames, rateHz, coherence);
                    Console.WriteLine(string.Join(" ", coherence.Select(value => $"{BitConverter.DoubleToInt64Bits(value):X16}")));
                }
            }
        });
        return command;
    }
}
