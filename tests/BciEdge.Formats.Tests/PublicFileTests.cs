using System.Text.Json;
using BciEdge.Core.Signal;
using BciEdge.Formats.Tests.Builders;

namespace BciEdge.Formats.Tests;

public sealed class PublicFileTests
{
    [Fact]
    public void Every_listed_file_agrees_with_MNE()
    {
        var expected = JsonSerializer.Deserialize<Dictionary<string, RecordingSummary>>(
            File.ReadAllText(Repository.Data("formats/expected.json")), JsonSerializerOptions.Web)!;
        Assert.Equal(14, expected.Count);
        foreach ((string name, RecordingSummary want) in expected)
        {
            var found = RecordingSummary.Of(Repository.Data($"formats/{name}"));
            foreach (ChannelSummary channel in want.Channels)
            {
                ChannelSummary ours = Assert.Single(found.Channels, other => other.Name == channel.Name);
                Assert.Equal((name, "uV", channel.SampleRate, channel.Samples), (name, ours.Unit, ours.SampleRate, ours.Samples));
                Assert.Equal(channel.Mean, ours.Mean, 1e-6 * channel.Std);
                Assert.Equal(channel.Std, ours.Std, 1e-6 * channel.Std);
            }

            // The list holds annotations alone. The triggers of these two have a test of their own.
            if (name is not ("edf/test.bdf" or "edf/test_bdf_stim_channel.bdf"))
            {
                Assert.Equal(want.Events.Select(mark => mark.Label), found.Events.Select(mark => mark.Label));
                Assert.All(want.Events.Zip(found.Events), pair => Assert.Equal(pair.First.Onset, pair.Second.Onset, 1e-6));
            }
        }
    }

    [Fact]
    public void Status_triggers_are_those_that_MNE_finds()
    {
        string[] paths = [Repository.Data("formats/edf/test.bdf"), Repository.Data("formats/edf/test_bdf_stim_channel.bdf")];
        int[][][] expected = Oracle.Ask<int[][][]>(
            "import mne; result = [mne.find_events(mne.io.read_raw_bdf(path), consecutive=True, mask=65535, shortest_event=1) for path in data]", paths);

        Assert.Equal(10, expected.Sum(events => events.Length));
        Assert.Equal(
            expected.Select(events => events.Select(mark => ((double)mark[0], $"{mark[2]}")).ToArray()),
            paths.Select(path => RecordingFile.Load(path).Marks()));
    }

    [Theory]
    [InlineData("formats/text/openbci-gui-v4.txt", "OpenBCI GUI", 8, 250, 1000, 61379.36, 0)]
    [InlineData("formats/text/openbci-gui-v5.txt", "OpenBCI GUI", 8, 250, 1000, 61379.36, 0)]
    [InlineData("formats/text/openbci-gui-v6.txt", "OpenBCI GUI", 8, 250, 1000, 61379.36, 0)]
    [InlineData("formats/text/brainflow-cyton-daisy.csv", "BrainFlow", 16, 125, 500, 0, 0)]
    [InlineData("formats/xdf/minimal.xdf", "XDF", 3, 10, 9, 192, 9)]
    [InlineData("formats/xdf/empty_streams.xdf", "XDF", 1, 1, 10, 0, 1)]
    [InlineData("assr-muse/run1.csv", "muse-lsl CSV", 4, 256, 30732, 81.543, 32)]
    public void An_unlisted_file_reads(string name, string format, int eeg, double rateHz, long samples, double first, int events)
    {
        var summary = RecordingSummary.Of(Repository.Data(name));
        Recording recording = RecordingFile.Load(Repository.Data(name));

        Assert.Equal((format, samples, events), (summary.Format, summary.Channels[0].Samples, summary.Events.Count));
        Assert.Equal((eeg, rateHz), (recording.Format.ChannelCount, recording.Format.SampleRateHz));
        Assert.Equal(first, recording.Microvolts(0)[0], recording.Format.MicrovoltsPerCount);
    }

    [Fact]
    public void Markers_stay_on_the_signal_when_the_senders_clock_restarts()
    {
        Recording recording = RecordingFile.Load(Repository.Data("formats/xdf/clock_resets.xdf"));

        Assert.Equal((27815, 175), (recording.Length, recording.Events.Count));
        Assert.Equal([12876], recording.Breaks);
        Assert.Equal(175, recording.Events.Select(mark => mark.Position).Distinct().Count());
        Assert.All(recording.Events, mark => Assert.InRange(mark.Position.Index, 0, recording.Length));
    }

    [Fact]
    public void A_clinical_file_loads_as_its_scalp_electrodes()
    {
        string path = Repository.Data("rest/Subject02_1.edf");
        Recording recording = RecordingFile.Load(path);

        Assert.Equal(19, recording.Format.ChannelCount);
        Assert.Contains("T7", recording.Format.Channels);
        Assert.Equal(RecordingSummary.Of(path).Channels[1].Mean, recording.Microvolts(1).Average(), 1e-4);
    }
}
