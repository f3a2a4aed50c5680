using System.Text;
using BciEdge.Core.Signal;
using BciEdge.Formats.Tests.Builders;
using BciEdge.Formats.Text;

namespace BciEdge.Formats.Tests;

public sealed class TableTests : IDisposable
{
    private static readonly string Clean =
        Table("time,Fp1 (µV),T3,marker", 60, n => $"{n * 0.004:0.000},{1200.25 + n},{-n / 8.0},{(n == 7 ? "écoute" : "")}");

    private static readonly Dictionary<string, Func<string, string>> Spellings = new()
    {
        ["CR LF"] = text => text.Replace("\n", "\r\n"),
        ["CR"] = text => text.Replace('\n', '\r'),
        ["no last line end"] = text => text.TrimEnd(),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["semicolons"] = text => text.Replace(',', ';'),
        ["decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["grouped thousands"] = text => text.Replace(',', ';').Replace('.', ',').Replace(";12", ";1.2"),
        ["quoted decimal commas"] = text => $"\"{text.TrimEnd().Replace(",", "\";\"").Replace('.', ',').Replace(';', ',').Replace("\n", "\"\n\"")}\"",
        ["spaces"] = text => text.Replace(",", " , "),
        ["titles"] = text => $"sep=,\nSession 3, ward 12\nExported,2024-01-02,,\n\n{text}",
        ["empty rows"] = text => $"\n{text.Replace("\n", "\n,,,\n\n")}",
        ["empty columns"] = text => $",{text.Replace("\n", ",,\n,")}",
        ["row of units"] = text => text.Replace("Fp1 (µV),T3,marker\n", "Fp1,T3,marker\ns,µV,µV,\n"),
        ["other names"] = text => text.Replace("time,Fp1 (µV),T3,marker", "TIME [s],EEG FP1 Ref,eeg t7-le,Event"),
        ["heading again"] = text => text.Replace("\n0.120,", "\ntime,Fp1 (µV),T3,marker\n0.120,"),
        ["footer"] = text => $"{text}Total,73785,-221.25\nEnd of export\n",
        ["typographer's minus"] = text => text.Replace('-', '−'),
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> SpellingNames => [.. Spellings.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(SpellingNames))]
    public void A_table_saved_another_way_reads_like_the_clean_one(string name) => AssertClean(_scratch.Load(Spellings[name](Clean)));

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16be", true)]
    [InlineData("utf-16be", false)]
    [InlineData("windows-1252", false)]
    public void A_table_reads_in_any_encoding(string name, bool marked) =>
        AssertClean(_scratch.Load(TextFile.FindEncoding(name)!.GetBytes((marked ? "\uFEFF" : "") + Clean)));

    [Fact]
    public void A_guessed_code_page_is_announced_and_can_be_overruled()
    {
        Encoding cyrillic = TextFile.FindEncoding("cp1251")!;
        byte[] file = cyrillic.GetBytes(Clean.Replace("écoute", "лево"));
        _scratch.Load(file);

        Assert.Contains("--encoding", Assert.Single(_scratch.Warnings));
        Assert.Equal("лево", _scratch.Load(file, new() { Encoding = cyrillic }).Events[0].Label);
    }

    [Fact]
    public void A_mark_that_may_set_off_thousands_is_refused_until_the_option_settles_it()
    {
        string text = Table("Sample rate: 250 Hz\nCz;Pz", 10, n => n % 2 == 0 ? "1,234;12" : "987;13");

        Assert.Contains("line 3: the mark in \"1,234\"", _scratch.Refusal(text));
        Assert.Equal(1234, _scratch.Load(text, new() { DecimalMark = DecimalMark.Point }).Microvolts(0)[0]);
        Assert.Equal(1.234, _scratch.Load(text, new() { DecimalMark = DecimalMark.Comma }).Microvolts(0)[0], 1e-3);
    }

    [Theory]
    [InlineData("time (ms)", 4, 0)]
    [InlineData("timestamp", 4, 1.7e12)]
    [InlineData("Relativzeit [ms]", 4, 0)]
    [InlineData("Time_us", 4000, 0)]
    [InlineData("", 0.004, 0)]
    public void The_rate_follows_from_times_in_any_unit(string heading, double step, double first) =>
        Assert.Equal(250, _scratch.Load(Table($"{heading},Cz,Pz", 50, n => $"{first + (n * step)},{n % 3}.5,1")).Format.SampleRateHz);

    [Fact]
    public void Times_of_day_go_on_past_midnight()
    {
        var start = new DateTime(2024, 1, 2, 23, 59, 59, 900);
        Recording recording = _scratch.Load(Table("When,Cz", 50, n => $"{start.AddMilliseconds(4 * n):dd/MM/yyyy HH:mm:ss.fff},{n % 3}.5"));

        Assert.Equal((250, 50, 0), (recording.Format.SampleRateHz, recording.Length, recording.Breaks.Count));
    }

    [Theory]
    [InlineData("Cz,Pz")]
    [InlineData("time,Cz")]
    public void A_rate_that_cannot_be_known_is_asked_for(string heading)
    {
        string text = Table(heading, 20, n => $"{4 * n},{n % 3}.5");

        Assert.Contains("--rate", _scratch.Refusal(text));
        Assert.Equal(20, _scratch.Load(text, new() { SampleRateHz = 250 }).Length);
    }

    [Fact]
    public void Volts_without_a_unit_are_pointed_out_and_can_be_declared()
    {
        string text = Table("time,Cz", 20, n => $"{n * 0.004},1.25e-5");
        _scratch.Load(text);

        Assert.Contains("--unit V", Assert.Single(_scratch.Warnings));
        Assert.Equal(12.5, _scratch.Load(text, new() { Unit = VoltageUnit.Volt }).Microvolts(0)[0]);
    }

    [Theory]
    [InlineData("0.040,12o4,1,", "line 12: \"12o4\" in column 2 is not a number")]
    [InlineData("#VALUE!,#REF!,1,", "line 12: \"#REF!\" in column 2 is not a number")]
    [InlineData("0.040,1210", "line 12: the row has 2 cells")]
    [InlineData("0.040,1210,25,-1,25", "line 12: the row has 5 cells")]
    [InlineData("0.040,\"1210,25\",1,", "line 12: \"1210,25\" in column 2 has another decimal mark")]
    [InlineData("0.040,1,1,\"open", "line 12: a quotation mark is never closed")]
    public void A_bad_row_among_the_samples_is_refused_with_its_line(string row, string cause) =>
        Assert.Contains(cause, _scratch.Refusal(Clean.Replace("0.040,1210.25,-1.25,", row)));

    [Fact]
    public void A_bad_first_row_does_not_pass_for_the_headings() =>
        Assert.Contains("line 2: \"x\"", _scratch.Refusal(Table("time,Cz", 20, n => $"{n * 0.004},{(n == 0 ? "x" : "1")}")));

    [Fact]
    public void A_signal_that_is_measured_in_time_is_not_taken_for_the_clock()
    {
        RecordingSummary summary = _scratch.Inspect(Encoding.UTF8.GetBytes(Table("time,RR (ms)", 20, n => $"{n * 0.004},800")));

        Assert.Equal([new ChannelSummary("RR", "ms", 250, 20, 800, 0)], summary.Channels);
    }

    [Fact]
    public void Missing_values_are_held_and_marked()
    {
        Recording recording = _scratch.Load(Table("time,Cz,Pz", 40, n => $"{n * 0.004},{(n is >= 10 and < 15 ? "NaN" : $"{n}")},1"));

        Assert.Equal([9, 9, 15], recording.Microvolts(0)[13..16]);
        Assert.Equal([15], recording.Breaks);
        Assert.Contains("5 row(s) lack values, first at line 12", Assert.Single(_scratch.Warnings));
    }

    [Fact]
    public void A_short_loss_is_bridged_and_a_long_one_is_a_break_even_if_it_is_a_whole_counter_cycle()
    {
        int[] kept = [.. Enumerable.Range(0, 1000).Where(n => n is not (20 or 21 or (>= 100 and < 110) or (>= 400 and < 656)))];
        Recording recording = _scratch.Load(Table(
            "%OpenBCI Raw EXG Data\n%Number of channels = 5\n%Sample Rate = 250 Hz\nSample Index, A, B, C, D, E, Timestamp, Marker",
            kept.Length,
            row => $"{kept[row] % 256}, {kept[row]}, 0, 0, 0, 0, {1.7e9 + (kept[row] / 10 * 0.04):0.000}, {(kept[row] == 700 ? "2.0" : "0.0")}"));

        Assert.Equal([19, 19, 19, 22], recording.Microvolts(0)[19..23]);
        Assert.Equal([100, 390], recording.Breaks);
        Assert.Equal([(20, "gap 2"), (434, "2")], recording.Marks());
    }

    [Fact]
    public void Bursts_of_arrival_times_are_no_gaps()
    {
        Recording recording = _scratch.Load(Table("timestamp,Cz", 3000, n => $"{100 + (n / 125 * 0.5) + (n % 125 * 1e-4):0.0000},{n % 5}"));

        Assert.Equal((250, 3000, 0), (recording.Format.SampleRateHz, recording.Length, recording.Breaks.Count));
    }

    [Fact]
    public void A_label_that_lasts_is_one_event()
    {
        string text = Table("t,Cz,label", 15, n => $"{n * 0.01},1,{(n < 5 ? "" : n < 10 ? "left" : "right")}");

        Assert.Equal([(5, "left"), (10, "right")], _scratch.Load(text).Marks());
    }

    private static string Table(string heading, int rows, Func<int, string> row) =>
        $"{heading}\n{string.Join('\n', Enumerable.Range(0, rows).Select(row))}\n";

    private static void AssertClean(Recording recording)
    {
        Assert.Equal(["Fp1", "T7"], recording.Format.Channels);
        Assert.Equal(250, recording.Format.SampleRateHz);
        Assert.Equal(Enumerable.Range(0, 60).Select(n => 1200.25 + n), recording.Microvolts(0));
        Assert.Equal(Enumerable.Range(0, 60).Select(n => -n / 8.0), recording.Microvolts(1));
        Assert.Equal([(7, "écoute")], recording.Marks());
        Assert.Empty(recording.Breaks);
    }
}
