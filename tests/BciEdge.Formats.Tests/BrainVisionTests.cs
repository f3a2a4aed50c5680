using System.Text;
using BciEdge.Core.Signal;
using BciEdge.Formats.Tests.Builders;

namespace BciEdge.Formats.Tests;

public sealed class BrainVisionTests : IDisposable
{
    internal const string Header = """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=old.eeg
        MarkerFile=old.vmrk
        DataOrientation=MULTIPLEXED
        NumberOfChannels=2
        DataPoints=3
        SamplingInterval=4000
        [Binary Infos]
        BinaryFormat=INT_16
        [Channel Infos]
        Ch1=Cz,,0.5,µV
        Ch2=Pz,,0.002,mV
        """;

    internal const string Markers = "[Marker Infos]\nMk1=Comment,left\\1 please,2,1,0\nMk2=New Segment,,3,1,0,20240102030405000000";
    internal static readonly byte[] Samples = [1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 0xFF, 0xFF];
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Three_files_that_were_renamed_still_belong_together()
    {
        _scratch.Folder.Write("new.vmrk", Markers);
        _scratch.Save(Encoding.Latin1.GetBytes(Header), "new.vhdr");
        Recording recording = RecordingFile.Load(_scratch.Save(Samples, "new.eeg"), _scratch.Options);

        Assert.Equal([0.5, 1.5, 2.5], recording.Microvolts(0));
        Assert.Equal([4, 8, -2], recording.Microvolts(1));
        Assert.Equal((1, "Comment/left, please"), recording.Marks()[0]);
        Assert.Equal([2], recording.Breaks);
        Assert.Equal(2, _scratch.Warnings.Count);
    }

    [Theory]
    [InlineData("Channels=2", "Channels=2000000000", "NumberOfChannels")]
    [InlineData("Points=3", "Points=99999999999", "holds 3")]
    [InlineData("Interval=4000", "Interval=0", "SamplingInterval")]
    [InlineData("old.eeg", "../gone.eeg", "not in the same folder")]
    public void A_wrong_header_is_refused(string from, string to, string cause)
    {
        _scratch.Save(Samples, "old.eeg");

        Assert.Contains(cause, _scratch.Refusal(Header.Replace(from, to)));
    }
}
