using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Alpha.Tonin;
using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Decoding.Alpha;

public sealed class ToninMethodTests
{
    [Fact]
    public void Away_from_the_edges_every_sub_band_envelope_agrees_with_SciPy()
    {
        Random random = Seeds.Generator(1);
        int[] counts = [.. Enumerable.Range(0, 2500).Select(sample => 4_000_000 + (7 * sample) + random.Next(-1000, 1000))];
        var meter = new EnvelopeMeter(
            new SignalFormat(["Oz"], 250, 1), new EpochWindow(0, 10), [new Laplacian(0, [], [])], [.. Enumerable.Range(8, 7).Select(hz => new Band(hz, 3))]);

        double[][] measured = meter.Measure(counts, 1);

        double[][] expected = Oracle.Ask<double[][]>(
            """
            from scipy import signal
            at = ((np.arange(200) + 0.5) * 12.5).astype(int)
            bands = [signal.butter(4, [hz - 1.5, hz + 1.5], "bandpass", fs=250, output="sos") for hz in range(8, 15)]
            result = np.array([abs(signal.hilbert(signal.sosfiltfilt(sos, data)))[at] for sos in bands]).T
            """,
            counts);
        double tolerance = 0.01 * expected.SelectMany(step => step).Average();
        Assert.All(measured[60..140].SelectMany(step => step).Zip(expected[60..140].SelectMany(step => step)),
            pair => Assert.Equal(pair.Second, pair.First, tolerance));
    }

    [Fact]
    public void Selection_and_diagonal_QDA_agree_with_SciPy()
    {
        Random random = Seeds.Generator(2);
        int[] labels = [.. Enumerable.Range(0, 60).Select(trial => trial % 2)];
        double[][] rows = [.. labels.Select(label => Enumerable.Range(0, 119).Select(_ => random.NextDouble() * (1 + (0.2 * label))).ToArray())];

        var classifier = new DiagonalQda(rows, labels, 2);

        double[][] expected = Oracle.Ask<double[][]>(
            """
            from scipy.stats import norm
            x = np.array(data)
            a, b = x[0::2], x[1::2]
            fisher = abs(a.mean(0) - b.mean(0)) / np.sqrt(a.var(0, ddof=1) + b.var(0, ddof=1))
            order = np.argsort(-fisher)
            kept = order[:np.searchsorted(np.cumsum(fisher[order]), 0.15 * fisher.sum()) + 1]
            density = lambda group: norm.logpdf(x, group.mean(0), group.std(0, ddof=1))[:, kept].sum(1)
            result = [kept, density(a) - density(b)]
            """,
            rows);
        Assert.Equal(expected[0], classifier.Features.Select(feature => (double)feature));
        Assert.All(rows.Select(classifier.Score).Zip(expected[1]), pair => Assert.Equal(pair.Second, pair.First[0] - pair.First[1], 1e-9));
    }

    [Fact]
    public void On_a_dense_cap_the_Laplacian_has_eight_neighbours_and_cancels_what_they_share()
    {
        string[] names = "Pz P1 P2 CPz POz CP1 CP2 PO3 PO4 Cz Fz O1 O2".Split(' ');

        Laplacian laplacian = Laplacian.At(0, names, Enumerable.Range(0, names.Length));

        Assert.Equal(Enumerable.Range(1, 8), laplacian.Neighbours.Order());
        Assert.Equal(laplacian.Weights.OrderDescending(), laplacian.Weights);
        Assert.Equal(0, laplacian.Of([.. names.Select(_ => 1234)]), 1e-9);
    }

    [Fact]
    public void On_eight_channels_the_Laplacian_keeps_the_hemispheres_apart()
    {
        string[] names = "Fz Cz Pz T3 T4 P3 P4 Oz".Split(' ');

        Assert.Equal(["Pz", "T3", "Oz"], Laplacian.At(5, names, Enumerable.Range(0, 8)).Neighbours.Order().Select(index => names[index]));
    }

    [Fact]
    public void A_lone_neighbour_is_not_subtracted() => Assert.Equal(5, Laplacian.At(0, ["O1", "O2"], [0, 1]).Of([5, 9]));
}
