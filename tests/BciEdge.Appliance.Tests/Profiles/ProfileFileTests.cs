using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Profiles;
using BciEdge.Core;
using BciEdge.Core.Decisions;
using BciEdge.Core.Decoding;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Tests.Profiles;

public sealed class ProfileFileTests
{
    public static TheoryData<string> Plans => ["sequence", "tags", "cycle"];

    internal static Profile Small(string plan)
    {
        var format = new SignalFormat(["Cz", "Pz"], 250, 0.02235174) { FullScaleCounts = 511 };
        Paradigm paradigm = plan switch
        {
            "sequence" => new(ParadigmName.Words, new SequencePlan(StimulusKind.Word, [0, 1], 0.275, 0), "erp"),
            "tags" => new(ParadigmName.Tags, new TagPlan([new(StimulusKind.Tone, 0, 31.03), new(StimulusKind.Vibration, 1, 27.5)], 1.708), "steady", 0.5, 3),
            _ => new(ParadigmName.Alpha, new CyclePlan(), "alpha"),
        };
        var made = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.FromHours(-3));
        var eeg = new Recording("calibration", format, [1, -2, 8_388_607, -8_388_608], []) { Breaks = [1] };
        Observation[] seen = [new(new Epoch(new SamplePosition(0.5078125), 250.5, 0.25), 1, IsVoid: true)];
        return new Profile(paradigm.Name, new CalibrationSetup(paradigm, format, new SoundSources(Yes: "sim"), "pt-BR", 2, made, made), [new(1, eeg, seen), new(null, eeg, seen)]);
    }

    /// <summary>The stored files were written by version 1 and must never be written again.</summary>
    [Theory]
    [MemberData(nameof(Plans))]
    public void A_version_1_profile_opens_whole(string plan)
    {
        string path = Path.Combine(Repository.Root, "tests", "BciEdge.Appliance.Tests", "Profiles", $"version-1-{plan}.profile");
        Assert.Equivalent(Small(plan), ProfileFile.Read(File.ReadAllBytes(path), path), strict: true);
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_profile_reads_back_as_written(string plan) => Assert.Equivalent(Small(plan), ProfileFile.Read(ProfileFile.Write(Small(plan)), "p"), strict: true);

    [Fact]
    public void Any_changed_byte_or_lost_end_is_refused()
    {
        byte[] whole = ProfileFile.Write(Small("sequence"));
        for (int index = 0; index < whole.Length; index++)
        {
            byte[] damaged = [.. whole];
            damaged[index] ^= 0x10;
            Assert.Throws<InputException>(() => ProfileFile.Read(damaged, "p"));
            Assert.Throws<InputException>(() => ProfileFile.Read(whole[..index], "p"));
        }
    }

    [Fact]
    public void A_newer_versions_profile_is_set_aside_and_not_overwritten()
    {
        using var folder = new TempFolder();
        var store = new ProfileStore(new StorageSettings(folder.Path));
        Directory.CreateDirectory(folder.File("profiles"));
        File.WriteAllText(store.PathOf("bed 4"), "BciEdge profile 2\nfrom the future");
        Assert.Contains("version 2 is newer", Assert.Throws<InputException>(() => ProfileFile.Read(store.Read("bed 4")!, "p")).Message, StringComparison.Ordinal);

        store.Save("bed 4", ProfileFile.Write(Small("cycle")));
        Assert.EndsWith("future", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.File("profiles"), "*.unreadable"))), StringComparison.Ordinal);
        Assert.Equal(["bed 4"], store.Patients());
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead, File.GetUnixFileMode(store.PathOf("bed 4")));
    }
}
