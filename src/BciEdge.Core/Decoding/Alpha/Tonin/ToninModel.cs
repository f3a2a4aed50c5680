using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Alpha.Tonin;

/// <summary>One of the paper's approaches, fitted on what an <see cref="EnvelopeMeter"/> measured.</summary>
public sealed class ToninModel
{
    public const int StepsPerWindow = 3;
    public const double WindowSeconds = StepsPerWindow * EnvelopeMeter.StepSeconds;

    private readonly Approach _approach;
    private readonly int _bands;

    public ToninModel(Approach approach, int bands, IReadOnlyList<double[][]> trials, IReadOnlyList<int> labels, int classCount)
    {
        (_approach, _bands) = (approach, bands);
        double[][][] views = [.. trials.Select(trial => approach == Approach.A3 ? Windows(trial) : [Whole(trial)])];
        Classifiers = [.. views[0].Select((_, window) => new DiagonalQda([.. views.Select(view => view[window])], labels, classCount))];
    }

    /// <summary>One per window for A3, and otherwise one. A0's features are channels; the others' are numbered by channel, then band.</summary>
    public IReadOnlyList<DiagonalQda> Classifiers { get; }

    /// <summary>Class scores for each 150 ms window under A2 and A3, and for the whole period under A0 and A1.</summary>
    public double[][] ScoreWindows(double[][] trial) => _approach switch
    {
        Approach.A2 => [.. Windows(trial).Select(Classifiers[0].Score)],
        Approach.A3 => [.. Windows(trial).Select((window, index) => Classifiers[index].Score(window))],
        _ => [Classifiers[0].Score(Whole(trial))],
    };

    /// <summary>The mean over windows. Neighbours share most of their samples, so a sum would count the same evidence many times.</summary>
    public double[] Score(double[][] trial) => Dense.Mean(ScoreWindows(trial));

    private static double[][] Windows(double[][] trial) =>
        [.. trial.Chunk(StepsPerWindow).Where(steps => steps.Length == StepsPerWindow).Select(Dense.Mean)];

    private double[] Whole(double[][] trial)
    {
        double[] mean = Dense.Mean(trial);
        return _approach == Approach.A0 ? [.. mean.Chunk(_bands).Select(channel => channel.Average())] : mean;
    }
}
