using BciEdge.Core.Signal;

namespace BciEdge.Core.Tests.Signal;

public sealed class ElectrodesTests
{
    [Theory]
    [InlineData("EEG FP1-REF", "Fp1")]
    [InlineData(" t3 ", "T7")]
    [InlineData("EEG T6-LE", "P8")]
    [InlineData("Fcz.", "FCz")]
    [InlineData("C3:A2", "C3")]
    [InlineData("Fp1-F7", "Fp1-F7")]
    [InlineData(" Right AUX", "Right AUX")]
    public void Labels_as_amplifiers_write_them_are_normalised(string label, string name) => Assert.Equal(name, Electrodes.Normalise(label));

    [Fact]
    public void Old_and_new_names_are_the_same_electrode()
    {
        Assert.True(Electrodes.Same("T3", "EEG t7"));
        Assert.False(Electrodes.Same("T3", "T4"));
        Assert.Equal(1, Electrodes.IndexOf(["Cz", "T5"], "P7"));
        Assert.False(Electrodes.TryLocate("HEOG", out _));
    }

    [Fact]
    public void Every_ten_ten_site_lies_near_where_MNE_puts_it()
    {
        var theirs = Oracle.Ask<Dictionary<string, double[]>>(
            """
            import mne
            places = mne.channels.make_standard_montage('easycap-M1').get_positions()['ch_pos']
            result = {name: place / np.linalg.norm(place) for name, place in places.items()}
            """,
            0);

        Assert.True(theirs.Count > 70);
        Assert.All(theirs, site =>
        {
            Assert.True(Electrodes.TryLocate(site.Key, out ElectrodePosition ours));
            Assert.Equal(1, (ours.X * ours.X) + (ours.Y * ours.Y) + (ours.Z * ours.Z), 1e-12);
            Assert.InRange(double.RadiansToDegrees(ours.RadiansTo(new(site.Value[0], site.Value[1], site.Value[2]))), 0, 6);
        });
    }
}
