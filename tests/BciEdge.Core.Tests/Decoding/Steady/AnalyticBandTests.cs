using System.Numerics;
using BciEdge.Core.Decoding.Steady.Hilbert;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Decoding.Steady;

public sealed class AnalyticBandTests
{
    [Theory]
    [InlineData(250, 16)]
    [InlineData(125, 39.2)]
    [InlineData(600, 31.05)]
    public void A_steady_tag_comes_out_with_its_own_amplitude_and_phase(double rateHz, double tagHz)
    {
        Complex Tag(int at) => Complex.FromPolarCoordinates(5, 0.7 + (Math.Tau * tagHz * at / rateHz));

        Complex[] analytic = Run(rateHz, tagHz, [.. Enumerable.Range(0, 3000).Select(at => 4_000_000 + (int)Math.Round(1000 * Tag(at).Real))]);

        Assert.InRange(Enumerable.Range(2500, 500).Max(at => (analytic[at] - Tag(at)).Magnitude), 0, 0.005);
    }

    [Fact]
    public void The_envelope_of_noise_follows_SciPys_Hilbert_transform_a_quarter_cycle_later()
    {
        Random random = Seeds.Generator(1);
        int[] noise = [0, .. Enumerable.Range(0, 2999).Select(_ => random.Next(-10_000, 10_000))];
        double[] theirs = Oracle.Ask<double[]>(
            """
            from scipy.signal import butter, hilbert, sosfilt
            result = abs(hilbert(sosfilt(butter(3, [19, 21], 'bandpass', fs=250, output='sos'), np.array(data) / 1000)))
            """,
            noise);

        Complex[] ours = Run(250, 20, noise);

        Assert.InRange(Enumerable.Range(500, 2000).Average(at => Math.Abs(ours[at + 3].Magnitude - theirs[at])) / theirs.Average(), 0, 0.02);
    }

    private static Complex[] Run(double rateHz, double tagHz, int[] counts)
    {
        var band = new AnalyticBand(new SignalFormat(["Cz"], rateHz, 0.001), tagHz);
        var analytic = new Complex[counts.Length];
        for (int at = 0; at < counts.Length; at++)
        {
            band.Process(counts.AsSpan(at, 1), analytic.AsSpan(at, 1));
        }

        return analytic;
    }
}
