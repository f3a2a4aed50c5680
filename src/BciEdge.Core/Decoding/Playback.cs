using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding;

/// <summary>Plays a recording through anything that consumes EEG causally, just as the live stream would reach it.</summary>
public static class Playback
{
    /// <summary>Scores epochs given in time order. A doubtful one gives null, as does one with too little inside the recording.</summary>
    public static double[]?[] Score(this IDecoder decoder, Recording eeg, IReadOnlyList<Epoch> epochs)
    {
        IEpochScorer scorer = decoder.Open(eeg.Format);
        var scored = new double[]?[epochs.Count];
        Run(eeg, epochs, decoder.Task.Window, scorer.Restart, scorer.Push, index =>
        {
            double[] scores = new double[decoder.Task.Classes.Count];
            scored[index] = scorer.TryScore(epochs[index], scores) ? scores : null;
        });
        for (int index = 0; index < epochs.Count; index++)
        {
            if (scorer is IPartialScorer partial && decoder.Task.Window.EndSample(epochs[index], eeg.Format.SampleRateHz) > eeg.Length)
            {
                double[] scores = new double[decoder.Task.Classes.Count];
                scored[index] = partial.TryScoreStart(eeg, epochs[index], scores) ? scores : null;
            }
        }

        return scored;
    }

    /// <summary>Pushes frames, and calls <paramref name="complete"/> with each epoch's index as soon as its last sample is in.</summary>
    public static void Run(
        Recording eeg,
        IReadOnlyList<Epoch> epochs,
        EpochWindow window,
        Action<long> restart,
        Action<ReadOnlySpan<int>> push,
        Action<int> complete)
    {
        int next = 0;
        int nextBreak = 0;
        int length = eeg.Length;
        for (int index = 0; index < epochs.Count; index++)
        {
            long end = window.EndSample(epochs[index], eeg.Format.SampleRateHz);
            if (end > length)
            {
                continue;
            }

            for (; next < end; next++)
            {
                if (nextBreak < eeg.Breaks.Count && eeg.Breaks[nextBreak] <= next)
                {
                    restart(next);
                    nextBreak++;
                }

                push(eeg.Frame(next));
            }

            complete(index);
        }
    }
}
