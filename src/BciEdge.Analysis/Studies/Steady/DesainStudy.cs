using System.Numerics;
using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Reports;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using static BciEdge.Analysis.Studies.Steady.DesainSimulation;

namespace BciEdge.Analysis.Studies.Steady;

/// <summary>Desain et al.: the amplitude and phase of each tag, from a band-pass and a Hilbert transform, and a classifier on them.</summary>
public static class DesainStudy
{
    private const int TracePoints = 100;
    private const double LongestExampleSeconds = 12;

    public static Report Run(StudyInput input)
    {
        DecodingTask task = input.Plan.Task;
        string[] decoders = ["hilbert", "steady"];
        EvaluationResult[][] people = input.ForEachPerson(run =>
            Array.ConvertAll(decoders, name => Evaluator.CrossValidate(Decoders.Named(name), task, [run])));

        TrainingRun first = input.Plan.Trials(input.People[0]);
        Recording eeg = first.Eeg;
        bool IsWhole(LabelledEpoch trial) => task.Window.FirstSample(trial.Epoch) >= 0 && End(trial, task, eeg) <= eeg.Length;
        first = first with { Epochs = [.. first.Epochs.Where(IsWhole)] };
        (int channel, TagTraces[] tags) = Enumerable.Range(0, first.Eeg.Format.ChannelCount)
            .Select(index => (index, Tags: task.Classes.SelectMany(one => one.TagsHz)
                .Distinct().Select(hz => new TagTraces(first.Eeg, index, hz)).ToArray()))
            .MaxBy(candidate => Contrast(first, task, candidate.Tags));
        string basis = input.IsSimulated
            ? $"The paper's simulation (seed {input.Seed}), which says nothing about real people: "
                + $"{Trials} trials of two sines in {NoiseMicrovolts} µV of white noise. "
                + $"The attended sine grows from {IgnoredMicrovolts} to {AttendedMicrovolts} µV and leads by {LeadDegrees}°."
            : input.Basis;
        return new Report(
            "Frequency tags, after Desain et al.",
            $"{basis} Decoders are scored on five contiguous blocks, each held out in turn.",
            [
                new Table("Decoding", ["Decoder", "Trials", "Accuracy", "Bit/min", "AUC"], [.. decoders.Select((name, index) =>
                {
                    var pooled = new EvaluationResult(task, [.. people.SelectMany(results => results[index].Trials)]);
                    return (Cell[])[name, pooled.Trials.Count, pooled.Accuracy, Cell.Rounded(pooled.BitsPerMinute, 2), pooled.Auc?.Value];
                })]),
                new Heading("The first trials"),
                new Paragraph($"The traces are from {first.Eeg.Name}, at {first.Eeg.Format.Channels[channel]}, "
                    + "the channel where the classes differ most. "
                    + "The filters are causal, so each trace follows a change about a third of a second late."),
                .. Example(first, task, channel, tags),
                new Heading("All trials"),
                .. task.Classes.Select((one, index) => Means(first, task, index, tags)),
            ]);
    }

    private static long End(LabelledEpoch trial, DecodingTask task, Recording eeg) =>
        task.Window.EndSample(trial.Epoch, eeg.Format.SampleRateHz);

    private static long[] Spread(long first, long end) =>
        [.. Enumerable.Range(0, TracePoints).Select(point => first + ((end - first) * point / TracePoints))];

    private static double Degrees(Complex value) => double.RadiansToDegrees(value.Phase);

    /// <summary>By trial of one class, then time.</summary>
    private static Complex[][] Traces(TrainingRun run, DecodingTask task, int label, TagTraces tag) => [.. run.Epochs
        .Where(trial => trial.Class == label)
        .Select(trial => Array.ConvertAll(Spread(task.Window.FirstSample(trial.Epoch), End(trial, task, run.Eeg)), sample =>
            tag.Against(trial.Epoch, sample)))];

    /// <summary>How far apart the classes' mean amplitudes lie, as a share of the largest.</summary>
    private static double Contrast(TrainingRun run, DecodingTask task, TagTraces[] tags) => tags.Sum(tag =>
    {
        double[] means = [.. task.Classes.Select((_, label) =>
            Traces(run, task, label, tag).SelectMany(trace => trace).Average(value => value.Magnitude))];
        return (means.Max() - means.Min()) / (means.Max() + 1e-6);
    });

    private static LinePlot[] Example(TrainingRun run, DecodingTask task, int channel, TagTraces[] tags)
    {
        Epoch epoch = run.Epochs[0].Epoch;
        long first = task.Window.FirstSample(epoch);
        long end = Math.Min(End(run.Epochs[1], task, run.Eeg), first + run.Eeg.Format.Samples(LongestExampleSeconds));
        long[] every = [.. Enumerable.Range(0, (int)(end - first)).Select(offset => first + offset)];
        Series Line(string name, long[] samples, Func<long, double> value) =>
            new(name, Array.ConvertAll(samples, sample => (sample - epoch.Onset.Index) / epoch.RateHz), [.. samples.Select(value)]);
        double Raw(long sample) => run.Eeg.Frame((int)sample)[channel] * run.Eeg.Format.MicrovoltsPerCount;

        double offset = every.Average(Raw);
        const string Time = "Seconds";
        return
        [
            new("EEG", Time, "µV", [Line("EEG", every, sample => Raw(sample) - offset)])
            {
                Caption = string.Join(" ", run.Epochs.TakeWhile(trial => trial.Epoch.Onset.Index < end).Select(trial =>
                    $"At {(trial.Epoch.Onset.Index - epoch.Onset.Index) / epoch.RateHz:0.#} s: {task.Classes[trial.Class].Name}.")),
            },
            new("Band-passed", Time, "µV", [.. tags.Select(tag => Line(tag.Name, every, tag.BandPassed))]),
            new("Amplitude", Time, "µV",
                [.. tags.Select(tag => Line(tag.Name, Spread(first, end), sample => tag.Against(epoch, sample).Magnitude))]),
            new("Phase against the stimulus", Time, "Degrees", [.. tags.Select(tag =>
                Line(tag.Name, Spread(first, end), sample => Degrees(tag.Against(epoch, sample))) with { Style = SeriesStyle.Points })]),
        ];
    }

    private static Gallery Means(TrainingRun run, DecodingTask task, int label, TagTraces[] tags)
    {
        double[] seconds = [.. Enumerable.Range(0, TracePoints)
            .Select(point => task.Window.FromSeconds + (task.Window.Seconds * point / TracePoints))];
        Series[] Lines(Func<IEnumerable<Complex>, double> overTrials) => Array.ConvertAll(tags, tag =>
        {
            Complex[][] traces = Traces(run, task, label, tag);
            return new Series(tag.Name, seconds, [.. seconds.Select((_, point) => overTrials(traces.Select(trace => trace[point])))]);
        });

        return new Gallery(
            $"Mean of {run.Epochs.Count(trial => trial.Class == label)} trials of {task.Classes[label].Name}",
            [
                new LinePlot("Amplitude", "Seconds", "µV", Lines(values => values.Average(value => value.Magnitude))) { YRange = (0, 0) },
                new LinePlot("Phase", "Seconds", "Degrees", Lines(values => Degrees(values.Aggregate(Complex.Add)))) { YRange = (-90, 90) },
            ]);
    }
}
