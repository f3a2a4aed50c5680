using BciEdge.Core.Signal;
using BciEdge.Formats.Tests.Builders;

namespace BciEdge.Formats.Tests;

public sealed class EdfTests : IDisposable
{
    private static readonly EdfBytes Plain = new(("EEG Fp1-REF", 10), ("t3", 10), ("ECG", 10), ("EOG left", 10), ("Pz", 5));
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_EEG_and_EOG_at_the_main_rate_are_loaded_on_the_files_own_scale()
    {
        Recording recording = _scratch.Load(Plain.Build());

        Assert.Equal(["Fp1", "T7", "EOG left"], recording.Format.Channels);
        Assert.Equal((10.0, 1.0, 30), (recording.Format.SampleRateHz, recording.Format.MicrovoltsPerCount, recording.Length));
        Assert.Equal([29, 1029, 3029], recording.Frame(29));
    }

    [Fact]
    public void Channels_are_chosen_under_any_spelling_and_in_the_order_asked()
    {
        Assert.Equal([2000, 1000, 0], _scratch.Load(Plain.Build(), new() { Channels = ["ecg", "T7", "FP1"] }).Frame(0));
        Assert.Contains("The file has: EEG Fp1-REF, t3", _scratch.Refusal(Plain.Build(), new() { Channels = ["Oz"] }));
        Assert.Contains("one rate", _scratch.Refusal(Plain.Build(), new() { Channels = ["Fp1", "Pz"] }));
    }

    [Theory]
    [InlineData("nV", 1e-3)]
    [InlineData("µV", 1)]
    [InlineData("mV", 1e3)]
    [InlineData("V", 1e6)]
    public void Voltages_become_microvolts(string unit, double factor) =>
        Assert.Equal(7 * factor, _scratch.Load((Plain with { Unit = unit }).Build()).Microvolts(0)[7], 1e-9 * factor);

    [Fact]
    public void A_discontinuous_file_gets_a_break_and_its_events_keep_their_samples()
    {
        byte[] file =
            (Plain with { Variant = "EDF+D", Annotations = ["+0.5||\0+1|early|", "+1.5||", "+60.5||\0+60.7|late|\0+30|lost|"] }).Build();
        Recording recording = _scratch.Load(file);

        Assert.Equal([20], recording.Breaks);
        Assert.Equal([(5, "early"), (20, "lost"), (22, "late")], recording.Marks());
        Assert.Equal([new GapSummary(2, 58)], _scratch.Inspect(file).Gaps);
        Assert.Equal(new EventSummary(60.2, "late"), _scratch.Inspect(file).Events[^1]);
    }

    [Fact]
    public void Only_a_filled_gap_of_more_than_three_samples_is_a_break() =>
        Assert.Equal([16], _scratch.Load((Plain with { Annotations = ["+0||\0+0.2|gap 3|", "+1||\0+1.2|gap 4|", "+2||"] }).Build()).Breaks);

    [Fact]
    public void The_flags_above_a_trigger_code_make_no_events()
    {
        static int Level(int signal, int n) => ((n % 7) << 16) | (n is 9 or 10 ? 5 : n == 11 ? 300 : 0);
        var file = new EdfBytes(("Cz", 10), ("Status", 10)) { IsBdf = true, Count = Level };

        Assert.Equal([(9, "5"), (11, "300")], _scratch.Load(file.Build()).Marks());
    }

    [Fact]
    public void A_file_that_was_never_closed_is_measured_by_its_size() =>
        Assert.Equal(20, _scratch.Load(EdfBytes.With(Plain.Build()[..^5], 236, "-1")).Length);

    [Fact]
    public void A_file_cut_short_is_read_as_far_as_it_goes_with_a_warning()
    {
        Assert.Equal(20, _scratch.Load(Plain.Build()[..^5]).Length);
        Assert.Contains("claims 3 records and the file holds 2", Assert.Single(_scratch.Warnings));
    }

    [Theory]
    [InlineData(236, "99999999", "99,999,999 records")]
    [InlineData(252, "9999", "number of signals")]
    [InlineData(252, "4000", "ends inside its header")]
    [InlineData(184, "99999999", "99999999 bytes")]
    [InlineData(244, "0", "rate of")]
    [InlineData(244, "1e-9", "rate of")]
    [InlineData(256 + (5 * 216), "99999999", "samples per record")]
    [InlineData(256 + (5 * 216), "16000000", "holds 0")]
    [InlineData(256 + (5 * 104), "abc     ", "no number")]
    public void An_absurd_header_is_refused_before_memory_is_spent(int offset, string field, string cause)
    {
        byte[] file = EdfBytes.With(Plain.Build(), offset, field);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, _scratch.Refusal(file));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    [Fact]
    public void A_file_ten_times_as_long_is_inspected_in_the_same_memory()
    {
        long Allocated(int records)
        {
            string path = _scratch.Save(new EdfBytes(("Cz", 250)) { Records = records }.Build());
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(250 * records, RecordingSummary.Of(path).Channels[0].Samples);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(200) - Allocated(2000), -20_000, long.MaxValue);
    }
}
