using System.Text;
using BciEdge.Appliance.Recordings;

namespace BciEdge.Cli.Tests.Replaying;

/// <summary>The files beside this one are a virtual patient's question and profile, as the first release stored them.</summary>
public sealed class ReleasedRecordingTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "BciEdge.Cli.Tests", "Replaying");
    private static readonly string Released = Path.Combine(Folder, "version-1-assr.bdf");

    [Fact]
    public void A_question_of_version_1_replays_to_the_decision_of_its_day()
    {
        ReplayedQuestion asked = Assert.Single(new OwnReplay().Replay(Released));

        Assert.Equal((1, 0.9982), (asked.Recorded!.Option, asked.Recorded.Confidence));
        Assert.Equal((1, 0.9982), (asked.Answer.Option, Math.Round(asked.Answer.Confidence, 4)));
    }

    [Fact]
    public void The_same_question_marked_as_version_2_is_weighed_anew()
    {
        using var folder = new TempFolder();
        string profile = Assert.Single(Directory.GetFiles(Folder, "*.profile"));
        File.Copy(profile, folder.File(Path.GetFileName(profile)));
        string marked = File.ReadAllText(Released, Encoding.Latin1).Replace(" version=1 ", " version=2 ", StringComparison.Ordinal);
        File.WriteAllText(folder.File("marked.bdf"), marked, Encoding.Latin1);

        ReplayedQuestion asked = Assert.Single(new OwnReplay().Replay(folder.File("marked.bdf")));

        Assert.Equal(1, asked.Answer.Option);
        Assert.NotEqual(asked.Recorded!.Confidence, Math.Round(asked.Answer.Confidence, 4));
    }
}
