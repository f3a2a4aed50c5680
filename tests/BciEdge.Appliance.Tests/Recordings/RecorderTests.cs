using BciEdge.Appliance.Recordings;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using BciEdge.Formats;
using static BciEdge.Appliance.Tests.Recordings.RecorderRig;

namespace BciEdge.Appliance.Tests.Recordings;

public sealed class RecorderTests
{
    [Theory]
    [InlineData(250, 4_500_000.0 / 24 / 8_388_607, 8_388_607, 777, true)]
    [InlineData(125, 4_500_000.0 / 50_331_642, 8_388_607, 750, false)]
    [InlineData(256, 0.5, 512, 3, true)]
    [InlineData(512, 2.718281828, 8_000_000, 1025, false)]
    public void Counts_scale_and_events_come_back_exactly(double rateHz, double step, int fullScale, int frames, bool synchronous)
    {
        using var rig = new RecorderRig { Format = new(["Cz", "Pz"], rateHz, step) { FullScaleCounts = fullScale } };
        using (Recorder recorder = rig.Open(synchronous: synchronous))
        {
            recorder.Start(1_000_000);
            Feed(recorder, 1_000_000, frames);
            recorder.Annotate(new SamplePosition(1_000_001.23456), "cue\u0014não");
            recorder.Annotate(new SamplePosition(999_000), "before"u8);
        }

        Recording read = RecordingFile.Load(Assert.Single(rig.Files));

        Assert.Equal(Frames(1_000_000, frames), read.Counts);
        Assert.Equal(rig.Format with { Channels = read.Format.Channels }, read.Format);
        Assert.Equal([(-1000, "before"), (1.23456, "cue não")], read.Events.Select(mark => (Math.Round(mark.Position.Index, 5), mark.Label)));
    }

    [Fact]
    public void No_annotation_of_a_burst_is_lost_at_the_stop()
    {
        using var rig = new RecorderRig();
        string[] texts = [.. Enumerable.Range(0, 300).Select(index => $"{index} {new string('x', index * 7 % 400)}.")];
        using (Recorder recorder = rig.Open())
        {
            recorder.Start(0);
            Feed(recorder, 0, 500);
            Array.ForEach(texts, text => recorder.Annotate(new SamplePosition(499), text));
        }

        Recording read = RecordingFile.Load(rig.Files[0]);

        Assert.Equal(500, read.Length);
        Assert.Equal(texts, read.Events.Select(mark => mark.Label));
    }

    [Fact]
    public void Twelve_annotations_a_second_are_on_the_disk_within_their_second()
    {
        using var rig = new RecorderRig();
        using Recorder recorder = rig.Open();
        recorder.Start(0);
        for (int sample = 0; sample < 2500; sample++)
        {
            if (sample % 20 == 0)
            {
                recorder.Annotate(new SamplePosition(sample + 0.123456), new string('x', 60));
            }

            recorder.Append(Frame(sample));
        }

        Assert.Equal(125, RecordingFile.Load(recorder.CurrentPath!).Events.Count);
    }

    [Fact]
    public void The_signal_path_allocates_nothing()
    {
        using var rig = new RecorderRig();
        using Recorder recorder = rig.Open(synchronous: false);
        int[] frame = Frame(1);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int sample = 0; sample < 1000; sample++)
            {
                recorder.Append(frame);
                recorder.Annotate(new SamplePosition(sample), "tap"u8);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        recorder.Start(0);
        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void MNE_and_biosig_read_samples_within_a_count_and_events_within_a_sample()
    {
        using var rig = new RecorderRig { Format = new(["Cz", "Pz"], 250, 0.0894069748) };
        double[] positions = [.. Enumerable.Range(0, 48).Select(index => (index * 20.3) + 1)];
        using (Recorder recorder = rig.Open())
        {
            recorder.Start(0);
            Array.ForEach(positions, position => recorder.Annotate(new SamplePosition(position), $"cue {position:0}"));
            Feed(recorder, 0, 1100);
        }

        // Biosig's own CSV has six digits, too few for 24 bits, so its samples are fetched through a file of doubles.
        Reading[] readings = Oracle.Ask<Reading[]>(
            """
            import mne, subprocess
            raw = mne.io.read_raw_bdf(data)
            result = [dict(microvolts=raw.get_data().T.ravel() * 1e6, onsets=raw.annotations.onset, labels=list(raw.annotations.description))]
            run = lambda *arguments: subprocess.run(["save2gdf", *arguments], check=True, capture_output=True, text=True).stdout
            header = run("-JSON", data)
            header = json.loads(header[header.index("{"):])
            run("-f=CFWB", data, data + ".cfwb")
            scale, offset = np.fromfile(data + ".cfwb", "<f8", count=2, offset=68 + 64)
            values = scale * (np.fromfile(data + ".cfwb", "<f8", offset=68 + 96 * 2) + offset)
            result.append(dict(microvolts=values, onsets=[e["POS"] for e in header["EVENT"]], labels=[e["Description"] for e in header["EVENT"]]))
            """,
            rig.Files[0]);

        Assert.All(readings, reading =>
        {
            double[] counts = [.. reading.Microvolts[..2200].Select(value => value / rig.Format.MicrovoltsPerCount)];
            Assert.Equal(Frames(0, 1100).Select(count => (double)count), counts, (a, b) => Math.Abs(a - b) < 1);
            Assert.Equal([.. positions, 1100], reading.Onsets.Select(onset => onset * 250), (a, b) => Math.Abs(a - b) < 1);
            Assert.Equal([.. positions.Select(position => $"cue {position:0}"), "BAD_ACQ_SKIP"], reading.Labels);
        });
    }

    [Fact]
    public void Biosig_still_finds_every_event_when_they_have_more_texts_than_it_can_hold()
    {
        using var rig = new RecorderRig();
        string[] texts = [.. Enumerable.Range(0, 600).Select(index => $"question {index}.")];
        using (Recorder recorder = rig.Open())
        {
            recorder.Start(0);
            Assert.All(texts, (text, index) => recorder.Annotate(new SamplePosition(index + 1), text));
            Feed(recorder, 0, 5000);
        }

        string converted = rig.Files[0] + ".copy";
        RecordingConverter.Convert(rig.Files[0], converted, OutputFormat.Bdf);
        double[][] onsets = Oracle.Ask<double[][]>(
            """
            import subprocess
            texts = [subprocess.run(["save2gdf", "-JSON", path], check=True, capture_output=True, text=True).stdout for path in data]
            result = [[round(event["POS"] * 250) for event in json.loads(text[text.index("{"):])["EVENT"]] for text in texts]
            """,
            new[] { rig.Files[0], converted });

        Assert.All(onsets, found => Assert.Equal(Enumerable.Range(1, 600).Select(sample => (double)sample), found));
        Assert.Equal(texts, RecordingFile.Load(converted).Events.Select(mark => mark.Label));
    }

    private sealed record Reading(double[] Microvolts, double[] Onsets, string[] Labels);
}
