using BciEdge.Core.Signal;
using BciEdge.Formats.Tests.Builders;

namespace BciEdge.Formats.Tests;

public sealed class XdfTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Markers_land_on_their_samples_despite_jitter_drift_and_a_gap()
    {
        // The amplifier runs 0.5% fast on a computer whose clock is 500 s behind and drifts; 1,000 samples are lost.
        static double TrueTime(int sample) => 600 + (sample / 251.25);
        static double Offset(double time) => 500 + (1e-4 * time);
        var random = new Random(1);
        XdfBytes file = new XdfBytes().Stream(1, "amp", "EEG", 1, 250, "float32").Stream(2, "cues", "Markers", 1, 0, "string");
        file.Samples(1, [.. Enumerable.Range(0, 20_000).Where(n => n is < 8000 or >= 9000)
            .Select(n => (TrueTime(n) - Offset(TrueTime(n)) + (0.02 * (random.NextDouble() - 0.5)), (float)n))]);
        foreach (int sample in new[] { 500, 7000, 10_000, 15_000, 19_000 })
        {
            double time = TrueTime(sample);
            file.Marker(2, time, $"{sample}").Offset(1, time - Offset(time), Offset(time) + (sample == 10_000 ? 0.3 : 0));
        }

        Recording recording = _scratch.Load(file.Build());

        Assert.Equal([8000], recording.Breaks);
        Assert.Equal(
            ["500", "7000", "10000", "15000", "19000"], recording.Events.Select(mark => $"{recording.Microvolts(0)[mark.Position.Nearest]}"));
    }

    [Fact]
    public void The_EEG_stream_is_preferred_and_another_can_be_named()
    {
        byte[] file = new XdfBytes()
            .Stream(1, "belt", "Respiration", 1, 10, "float32").Samples(1, [(0, 1), (0.1, 2), (0.2, 3)])
            .Stream(2, "amp", "EEG", 1, 10, "float32", "<channels><channel><label>CZ</label><unit>millivolts</unit></channel></channels>")
            .Samples(2, [(0, 0.5f), (0.1, float.NaN)]).Build();
        Recording recording = _scratch.Load(file);

        Assert.Equal(["Cz"], recording.Format.Channels);
        Assert.Equal([500, 500], recording.Microvolts(0));
        Assert.Contains(_scratch.Warnings, warning => warning.Contains("--stream"));
        Assert.Equal([1, 2, 3], _scratch.Load(file, new() { Stream = "Belt" }).Microvolts(0));
    }

    [Fact]
    public void A_recording_that_was_cut_off_keeps_its_whole_chunks()
    {
        byte[] file = new XdfBytes().Stream(1, "amp", "EEG", 1, 10, "float32").Samples(1, [(0, 1), (0.1, 2)]).Samples(1, [(0.2, 3)]).Build();

        Assert.Equal([1, 2], _scratch.Load(file[..^2]).Microvolts(0));
        Assert.Contains("cut off", Assert.Single(_scratch.Warnings));
    }

    [Fact]
    public void An_absurd_number_of_channels_is_refused() =>
        Assert.Contains("limit is 4,096", _scratch.Refusal(new XdfBytes().Stream(1, "amp", "EEG", int.MaxValue, 10, "float32").Build()));
}
