using System.Numerics;
using BciEdge.Core.Decoding.Steady.Coherence;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Decoding.Steady;

public sealed class FixedPointTests
{
    private const int Window = 427;
    private const double OffsetCounts = 100_000 / 0.02235;
    private static readonly double[] TagsHz = [31.03, 39.23];

    [Fact]
    public void The_oscillator_stays_within_a_millionth_of_the_true_wave()
    {
        Random random = Seeds.Generator(1);
        var wave = new ReferencePair[Accumulators.MostSamples];
        int[] envelope = [.. wave.Select(_ => 1 << Accumulators.ReferenceBits)];
        foreach (double step in Enumerable.Range(0, 8).Select(_ => random.NextDouble() / 2).Append(0.25))
        {
            IntegerOscillator.Fill(IntegerOscillator.Phase(step), envelope, wave);
            double worst = wave.Select((pair, at) =>
                ((new Complex(pair.First, pair.Second) / envelope[0]) - Complex.FromPolarCoordinates(1, Math.Tau * step * at)).Magnitude).Max();
            Assert.InRange(worst, 0, 1e-6);
        }
    }

    [Fact]
    public void Vector_and_scalar_sums_are_the_same_integers_for_any_count_of_channels()
    {
        Random random = Seeds.Generator(2);
        for (int channels = 1; channels <= 33; channels++)
        {
            ReferencePair[] reference = [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ => new ReferencePair(Count(), Count()))];
            int[] frames = [.. Enumerable.Range(0, reference.Length * channels).Select(_ => Count())];
            long[] vector = new long[2 * channels], scalar = new long[2 * channels];
            Accumulators.Vectorised(frames, reference, vector.AsSpan(0, channels), vector.AsSpan(channels));
            Accumulators.Scalar(frames, reference, scalar.AsSpan(0, channels), scalar.AsSpan(channels));
            Assert.Equal(scalar, vector);
        }

        int Count() => random.Next(-(1 << 23), 1 << 23);
    }

    [Fact]
    public void The_longest_window_at_full_scale_does_not_overflow_and_a_longer_one_is_refused()
    {
        ReferencePair[] reference = [.. Enumerable.Repeat(new ReferencePair(-(1 << 23), 1 << 23), Accumulators.MostSamples)];
        long[] first = new long[8], second = new long[8];

        Accumulators.Vectorised([.. Enumerable.Repeat(-(1 << 23), 8 * reference.Length)], reference, first, second);

        Assert.All(first, sum => Assert.Equal(1L << 62, sum));
        Assert.All(second, sum => Assert.Equal(-(1L << 62), sum));
        Assert.Throws<InputException>(() => new FixedPointTransform(1, Accumulators.MostSamples + 1, TagsHz));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(OffsetCounts, 0, 0.5)]
    [InlineData(OffsetCounts, SignalFormat.LargestCount - OffsetCounts, 0)]
    [InlineData(0, SignalFormat.LargestCount, 0.5)]
    public void Fixed_point_coherence_is_within_a_ten_thousandth_of_floating_point(double offset, double swing, double overlap)
    {
        int[] frames = Frames(250.9, offset, swing);

        double[] reference = Coherence(frames, 250.9, TagsHz, overlap, CoherenceArithmetic.FloatingPoint);
        double[] vector = Coherence(frames, 250.9, TagsHz, overlap, CoherenceArithmetic.Vector);

        Assert.InRange(vector.Zip(reference, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-4);
        Assert.InRange(reference.Max() - reference.Min(), 0.3, 1);
        Assert.Equal(vector, Coherence(frames, 250.9, TagsHz, overlap, CoherenceArithmetic.Scalar));
    }

    [Fact]
    public void Floating_point_coherence_agrees_with_SciPy()
    {
        double[] tagsHz = [53 * 250.0 / 428, 67 * 250.0 / 428];
        int[] frames = Frames(250, OffsetCounts, 0);
        double[][] theirs = Oracle.Ask<double[][]>(
            """
            from scipy.signal import coherence
            x = np.reshape(data, (-1, 8)).T.astype(float)
            def at(cycles, overlap):
                tag = np.cos(2 * np.pi * cycles / 428 * np.arange(x.shape[1]))
                return coherence(x, tag, window='boxcar', nperseg=428, noverlap=overlap, detrend='linear')[1][:, cycles]
            result = [np.concatenate([at(53, overlap), at(67, overlap)]) for overlap in (0, 214)]
            """,
            frames);

        Assert.Equal(theirs[0], Coherence(frames, 250, tagsHz, 0, CoherenceArithmetic.FloatingPoint, 428), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(theirs[1], Coherence(frames, 250, tagsHz, 0.5, CoherenceArithmetic.FloatingPoint, 428), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void An_offset_and_a_steep_drift_leave_nothing_in_a_bin()
    {
        var bins = new Complex[2];
        int[] ramp = [.. Enumerable.Range(0, Window).Select(at => (int)OffsetCounts + (5000 * at))];

        new FixedPointTransform(1, Window, TagsHz, rampSamples: 25).Transform(ramp, 251.3, 12.34, bins);

        Assert.All(bins, bin => Assert.InRange(bin.Magnitude, 0, 1e-6));
    }

    [Theory]
    [InlineData(250.0, 50, 0)]
    [InlineData(250.0, 50, 25)]
    [InlineData(125.0, 60, 12)]
    public void Mains_hum_is_taken_out_of_the_bins(double nominalHz, double humHz, int ramp)
    {
        int samples = PrimeCycles.WindowSamples(nominalHz);
        int[] hum = [.. Enumerable.Range(0, samples).Select(at => (int)(1e6 * Math.Sin(1 + (Math.Tau * humHz * at / (nominalHz * 1.004)))))];
        Complex[] plain = new Complex[2], cleaned = new Complex[2];

        new FixedPointTransform(1, samples, TagsHz, ramp).Transform(hum, nominalHz * 1.004, 3.21, plain);
        new HumFreeTransform(1, samples, nominalHz, TagsHz, ramp).Transform(hum, nominalHz * 1.004, 3.21, cleaned);

        Assert.InRange(cleaned.Sum(bin => bin.Magnitude) / plain.Sum(bin => bin.Magnitude), 0, 0.1);
    }

    [Fact]
    public void Noise_passes_the_null_threshold_as_often_as_it_says()
    {
        Random random = Seeds.Generator(3);
        double[] coherence = new double[4000];
        int[] noise = [.. Enumerable.Range(0, coherence.Length * 6 * 32).Select(_ => random.Next(-1000, 1000))];

        new CoherenceMeter(coherence.Length, 6 * 32, 32, [8]).Measure(noise, 32, coherence);

        Assert.InRange(coherence.Count(value => value > 1 - Math.Pow(0.05, 1.0 / (6 - 1))), 160, 240);
    }

    [Fact]
    public void Every_processor_gives_these_very_bits()
    {
        int[] frames = [.. Enumerable.Range(0, 8 * 6 * Window).Select(at => (int)((long)at * at * 2654435761 % 16_000_001) - 8_000_000)];

        double[] coherence = Coherence(frames, 250.9, TagsHz, 0.5, CoherenceArithmetic.Vector);

        Assert.Equal(
            -930424608790348351, coherence.Aggregate(0L, (hash, value) => unchecked((hash * 31) + BitConverter.DoubleToInt64Bits(value))));
    }

    private static double[] Coherence(
        int[] frames, double rateHz, double[] tagsHz, double overlap, CoherenceArithmetic arithmetic, int window = Window)
    {
        double[] coherence = new double[tagsHz.Length * 8];
        new CoherenceMeter(8, frames.Length / 8, window, tagsHz, overlap, arithmetic).Measure(frames, rateHz, coherence);
        return coherence;
    }

    /// <summary>
    /// Eight channels with ever more of the first tag. A swing fills the range with hum, or on the last two channels with the
    /// tag.
    /// </summary>
    private static int[] Frames(double rateHz, double offset, double swing)
    {
        Random random = Seeds.Generator(4);
        return [.. Enumerable.Range(0, 8 * 6 * 428).Select(index =>
        {
            (int at, int channel) = Math.DivRem(index, 8);
            double tag = Math.Sin(Math.Tau * TagsHz[0] * at / rateHz);
            double large = swing * (channel >= 6 ? tag : Math.Sin(Math.Tau * 50 * at / rateHz));
            return (int)Math.Clamp(
                offset + large + (10 * channel * tag) + random.Next(-300, 300), -SignalFormat.LargestCount, SignalFormat.LargestCount);
        })];
    }
}
