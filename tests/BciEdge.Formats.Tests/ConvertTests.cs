using BciEdge.Core;
using BciEdge.Core.Signal;
using BciEdge.Formats.Tests.Builders;

namespace BciEdge.Formats.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(OutputFormat.Bdf, 250, 1000, 0.002)]
    [InlineData(OutputFormat.Bdf, 256, 1009, 0.002)]
    [InlineData(OutputFormat.Edf, 512, 1009, 0.004)]
    [InlineData(OutputFormat.Edf, 12.5, 1000, 0.004)]
    [InlineData(OutputFormat.Csv, 1, 1000, 0)]
    [InlineData(OutputFormat.Csv, 256, 1009, 0)]
    public void Samples_events_and_breaks_survive(OutputFormat format, double rateHz, int rows, double tolerance)
    {
        string input = Table(rateHz, rows);
        RecordingConverter.Convert(input, _scratch.Folder.File("out"), format);
        (Recording before, Recording after) = (RecordingFile.Load(input), RecordingFile.Load(_scratch.Folder.File("out")));

        Assert.Equal((rateHz, rows), (after.Format.SampleRateHz, after.Length));
        Assert.Equal(before.Format.Channels, after.Format.Channels);
        Assert.All(before.Microvolts(1).Zip(after.Microvolts(1)), pair => Assert.Equal(pair.First, pair.Second, tolerance));
        Assert.Equal([(3, "=SUM(1;2)"), (700, "ü \"x\"")], after.Marks().Where(mark => mark.Item2 != "EDGE boundary"));
        Assert.Equal([500], after.Breaks);
    }

    [Fact]
    public void Another_program_reads_what_was_converted()
    {
        string input = Table(250, 1009);
        string[] outputs = [_scratch.Folder.File("out.bdf"), _scratch.Folder.File("out.edf")];
        RecordingConverter.Convert(input, outputs[0], OutputFormat.Bdf);
        RecordingConverter.Convert(input, outputs[1], OutputFormat.Edf);
        double[][] read = Oracle.Ask<double[][]>(
            "import mne; result = [np.r_[raw.annotations.onset[:3] * 250, raw.get_data()[1] * 1e6] for raw in map(mne.io.read_raw, data)]", outputs);

        double[] expected = [3, 500, 700, .. RecordingFile.Load(input).Microvolts(1)];
        Assert.All(read, values => Assert.Equal(expected, values[..expected.Length], (a, b) => Math.Abs(a - b) < 0.004));
    }

    [Fact]
    public void A_label_cannot_become_a_spreadsheets_formula()
    {
        RecordingConverter.Convert(Table(250, 1000), _scratch.Folder.File("out"), OutputFormat.Csv);

        Assert.EndsWith(",\"'=SUM(1;2)\"", File.ReadAllLines(_scratch.Folder.File("out"))[4]);
    }

    [Fact]
    public void Mixed_rates_are_kept_in_BDF_and_refused_for_CSV()
    {
        string input = _scratch.Save(new EdfBytes(("Cz", 100), ("Resp", 7)).Build());
        string output = _scratch.Folder.File("out");

        Assert.Contains(
            "--channels", Assert.Throws<InputException>(() => RecordingConverter.Convert(input, output, OutputFormat.Csv)).Message);
        Assert.False(File.Exists(output));
        RecordingConverter.Convert(input, output, OutputFormat.Bdf);
        Assert.Equal(RecordingSummary.Of(input).Channels, RecordingSummary.Of(output).Channels);
    }

    [Theory]
    [InlineData(OutputFormat.Bdf)]
    [InlineData(OutputFormat.Csv)]
    public void Triggers_are_not_doubled(OutputFormat format)
    {
        string input = _scratch.Save(new EdfBytes(("Cz", 10), ("Status", 10)) { IsBdf = true, Count = (_, n) => n == 12 ? 3 : 0 }.Build());
        RecordingConverter.Convert(input, _scratch.Folder.File("out"), format);

        Assert.Equal([(12, "3")], RecordingFile.Load(_scratch.Folder.File("out")).Marks());
    }

    [Fact]
    public void The_input_is_never_overwritten_even_through_a_link()
    {
        string input = Table(250, 1000);
        Directory.CreateSymbolicLink(_scratch.Folder.File("link"), _scratch.Folder.Path);

        Assert.Throws<InputException>(() => RecordingConverter.Convert(input, _scratch.Folder.File("link/in"), OutputFormat.Bdf));
        Assert.StartsWith("time (s)", File.ReadAllText(input));
    }

    private string Table(double rateHz, int rows)
    {
        var random = new Random(rows);
        string Row(int n) => $"{(n < 500 ? n : n + 100) / rateHz},{n % 9},{3000 + (200 * random.NextDouble()):0.000},"
            + (n == 3 ? "=SUM(1;2)" : n == 700 ? "\"ü \"\"x\"\"\"" : "");
        return _scratch.Folder.Write("in", $"time (s),Cz,Pz,marker\n{string.Join('\n', Enumerable.Range(0, rows).Select(Row))}");
    }
}
