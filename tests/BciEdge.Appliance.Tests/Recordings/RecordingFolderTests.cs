using BciEdge.Appliance.Recordings;
using BciEdge.Core.Signal;
using BciEdge.Formats;
using static BciEdge.Appliance.Tests.Recordings.RecorderRig;

namespace BciEdge.Appliance.Tests.Recordings;

public sealed class RecordingFolderTests : IDisposable
{
    private const int HeaderBytes = 4 * 256;
    private const int RecordBytes = (2 * 250 * 3) + 1200;

    private readonly RecorderRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void A_file_cut_at_any_byte_keeps_its_whole_seconds_and_is_repaired_at_the_next_start()
    {
        Record(0, 5000);
        string path = _rig.Files[0];
        byte[] whole = File.ReadAllBytes(path);
        var random = new Random(3);
        for (int round = 0; round < 100; round++)
        {
            int cut = random.Next(HeaderBytes + RecordBytes, whole.Length);
            int seconds = (cut - HeaderBytes) / RecordBytes;

            // A power cut can also leave zeros where the file had grown but its data had not been written.
            File.WriteAllBytes(path, round % 2 == 0 ? whole[..cut] : [.. whole[..(HeaderBytes + (seconds * RecordBytes))], .. new byte[4000]]);
            Assert.Equal(Frames(0, 250 * seconds), RecordingFile.Load(path).Counts);
            _rig.Open().Dispose();

            Assert.Equal(250 * seconds, RecordingFile.Load(path, new() { Warn = Assert.Fail }).Length);
            Assert.Equal(HeaderBytes + (seconds * RecordBytes), new FileInfo(path).Length);
        }
    }

    [Fact]
    public void Names_keep_their_order_when_the_wall_clock_jumps_back()
    {
        Record(0, 10);
        _rig.Now = DateTimeOffset.UnixEpoch;
        Record(100, 10);
        Record(200, 10);

        Assert.Equal([0, 100, 200], _rig.Files.Select(path => RecordingFile.Load(path).Counts[0]));
    }

    [Fact]
    public void Only_the_services_user_and_group_can_read()
    {
        Record(0, 10);

        Assert.Equal("750", Convert.ToString((int)new DirectoryInfo(_rig.Folder).UnixFileMode, 8));
        Assert.Equal("640", Convert.ToString((int)new FileInfo(_rig.Files[0]).UnixFileMode, 8));
    }

    [Fact]
    public void The_quota_holds_without_rotation_and_costs_only_the_oldest_recordings()
    {
        const int Quota = 60_000;
        using Recorder recorder = _rig.Open(Quota);
        string profile = Path.Combine(_rig.Folder, "profile.json");
        File.WriteAllBytes(profile, new byte[2 * Quota]);
        recorder.Start(0);
        for (int second = 0; second < 100; second++)
        {
            Feed(recorder, 250 * second, 250);
            Assert.InRange(_rig.Files.Sum(path => new FileInfo(path).Length), 1, Quota);
        }

        int[] kept = [.. _rig.Files.SelectMany(path => RecordingFile.Load(path).Counts)];
        Assert.InRange(kept.Length / 500, 10, 22);
        Assert.Equal(Frames(25_000 - (kept.Length / 2), kept.Length / 2), kept);
        Assert.True(File.Exists(profile));
    }

    [Fact]
    public void Profiles_kept_for_replay_count_towards_the_quota()
    {
        const int Quota = 60_000;
        using Recorder recorder = _rig.Open(Quota);
        File.WriteAllBytes(Path.Combine(_rig.Folder, "0123456789abcdef.profile"), new byte[Quota / 3]);
        recorder.Start(0);
        for (int second = 0; second < 100; second++)
        {
            Feed(recorder, 250 * second, 250);
            Assert.InRange(Directory.GetFiles(_rig.Folder).Sum(path => new FileInfo(path).Length), Quota / 3, Quota);
        }
    }

    [Fact]
    public void Rotation_falls_due_and_loses_no_frame()
    {
        using Recorder recorder = _rig.Open(rotateSeconds: 2);
        recorder.Start(0);
        Feed(recorder, 0, 499);
        Assert.False(recorder.RotationDue);
        Feed(recorder, 499, 31);
        Assert.True(recorder.RotationDue);
        recorder.Start(530);
        Assert.False(recorder.RotationDue);
        Feed(recorder, 530, 70);
        recorder.Stop();

        Assert.Equal((false, null), (recorder.IsRecording, recorder.CurrentPath));
        Assert.Equal(Frames(0, 600), _rig.Files.SelectMany(path => RecordingFile.Load(path).Counts));
    }

    [Fact]
    public void A_full_disk_is_reported_and_recording_goes_on_by_itself()
    {
        using Recorder recorder = _rig.Open();
        recorder.Start(0);
        File.CreateSymbolicLink(recorder.CurrentPath + RecordingFolder.DraftSuffix, "/dev/full");
        Feed(recorder, 0, 250);
        Assert.EndsWith("the disk is full.", recorder.Problem);

        Feed(recorder, 250, 1750);
        recorder.Annotate(new(1900), "back");
        recorder.Stop();

        Assert.Null(recorder.Problem);
        Recording read = RecordingFile.Load(Assert.Single(Directory.GetFiles(_rig.Folder)));
        Assert.Equal(Frames(1500, 500), read.Counts);
        Assert.Equal(400, Assert.Single(read.Events).Position.Index);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_reported_until_it_can()
    {
        File.WriteAllText(_rig.Folder, "in the way");
        using Recorder recorder = _rig.Open();
        recorder.Start(0);
        Feed(recorder, 0, 2000);
        Assert.StartsWith($"Cannot record in {_rig.Folder}", recorder.Problem);

        File.Delete(_rig.Folder);
        Feed(recorder, 2000, 2000);
        recorder.Stop();

        Assert.Null(recorder.Problem);
        Assert.Equal(Frames(2750, 1250), RecordingFile.Load(_rig.Files[0]).Counts[^2500..]);
    }

    [Fact]
    public void A_stalled_writer_stalls_no_caller_and_leaves_no_hidden_hole()
    {
        using var stall = new ManualResetEventSlim();
        DateTimeOffset StalledClock()
        {
            stall.Wait(TestContext.Current.CancellationToken);
            return _rig.Now;
        }

        int sample = 20_000;
        using (var recorder = new Recorder(new(_rig.Folder, 1 << 30, 3600, Synchronous: false), _rig.Format, StalledClock))
        {
            recorder.Start(0);
            Feed(recorder, 0, sample);
            Assert.Contains("too slow", recorder.Problem);
            stall.Set();
            for (; recorder.Problem is not null; Thread.Sleep(10))
            {
                recorder.Append(Frame(sample++));
            }
        }

        Recording[] files = [.. _rig.Files.Select(path => RecordingFile.Load(path))];
        Assert.Equal((2, sample - 1), (files.Length, files[1].Counts[^2]));
        Assert.All(files, file => Assert.Equal(Frames(file.Counts[0], file.Length), file.Counts));
    }

    private void Record(long first, int frames)
    {
        using Recorder recorder = _rig.Open();
        recorder.Start(first);
        Feed(recorder, first, frames);
    }
}
