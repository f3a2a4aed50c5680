using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Signal;

public class ButterworthTests
{
    [Fact]
    public void Filters_of_every_kind_and_order_match_SciPy_on_each_channel()
    {
        Random random = Seeds.Generator(1);
        double[] signal = [.. Enumerable.Range(0, 400).Select(_ => 50 + random.NextDouble())];
        Biquad[][] designs =
        [
            .. Enumerable.Range(1, 5).SelectMany(order => new[]
            {
                Butterworth.LowPass(order, 16, 250),
                Butterworth.HighPass(order, 0.5, 250),
                Butterworth.BandPass(order, 1, 7, 250),
                Butterworth.BandPass(order, 9, 12, 250),
            }),
        ];

        double[][] expected = Oracle.Ask<double[][]>("""
            from scipy import signal
            result = []
            for order in range(1, 6):
                for edges, kind in (16, 'low'), (0.5, 'high'), ((1, 7), 'band'), ((9, 12), 'band'):
                    sos = signal.butter(order, edges, kind, fs=250, output='sos')
                    result.append(signal.sosfilt(sos, data, zi=signal.sosfilt_zi(sos) * data[0])[0])
            """, signal);

        foreach ((Biquad[] sections, double[] output) in designs.Zip(expected))
        {
            var filter = new CausalFilter(sections, 3);
            for (int index = 0; index < signal.Length; index++)
            {
                double[] frame = [0, -signal[index], signal[index]];
                filter.Process(frame);
                Assert.Equal(0, frame[0]);
                Assert.Equal(-output[index], frame[1], 1e-7);
                Assert.Equal(output[index], frame[2], 1e-7);
            }
        }
    }

    [Fact]
    public void An_offset_of_100_millivolts_causes_no_transient_at_the_start_or_after_a_reset()
    {
        var filter = new CausalFilter(Butterworth.BandPass(4, 0.5, 16, 250), 1);
        double[] microvolts = new double[1];
        foreach (int counts in new[] { 4_000_000, -4_000_000 })
        {
            filter.Reset();
            for (int index = 0; index < 500; index++)
            {
                filter.Process([counts], 0.025, microvolts);
                Assert.Equal(0, microvolts[0], 1e-4);
            }
        }
    }

    [Fact]
    public void An_edge_beyond_half_the_sample_rate_is_refused() =>
        Assert.Throws<InputException>(() => Butterworth.LowPass(2, 70, 128));
}
