using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Evoked.Reference;
using BciEdge.Core.Tests.Learning;

namespace BciEdge.Core.Tests.Decoding.Evoked;

public class BinnedEpochsTests
{
    [Fact]
    public void The_papers_features_and_its_limit_of_40_microvolts_match_SciPy()
    {
        TrainingRun run = new TwoStreams { Channels = 2, Rounds = 15, FirstChannelNoise = 4.5, RateHz = 270 }.Run(1);
        Epoch[] epochs = [.. run.Epochs.Select(each => each.Epoch with { Onset = new(each.Epoch.Onset.Nearest) })];
        double[]?[] expected = Oracle.Ask<double[]?[]>("""
            from scipy import signal
            x = np.reshape(data['counts'], (-1, 2)) * 0.02
            x = signal.sosfilt(signal.butter(3, (1, 7), 'band', fs=270, output='sos'), x - x[0], axis=0)
            result = []
            for onset in np.array(data['onsets']) - 1:  # mending spikes delays the signal by a sample
                bins = x[onset:onset + 297].reshape(27, 11, 2).mean(1) - x[onset - 27:onset].mean(0)
                result.append(None if abs(bins).max() > 40 else (bins / abs(bins).max(0)).ravel())
            """, new { counts = run.Eeg.Counts, onsets = epochs.Select(epoch => epoch.Onset.Nearest) });

        double[]?[] cut = BinnedEpochs.Ebisawa(run.Eeg.Format, new EpochWindow(-0.1, 1.1)).Cut(run.Eeg, epochs);

        Assert.InRange(expected.Count(epoch => epoch is null), 1, epochs.Length - 1);
        Assert.Equal(expected.Select(epoch => epoch is null), cut.Select(epoch => epoch is null));
        foreach ((double[] wanted, double[] bins) in expected.OfType<double[]>().Zip(cut.OfType<double[]>()))
        {
            EbisawaSvm.ScaleChannels(bins, 2);
            Samples.AssertClose(wanted, bins, 1e-6);
        }
    }
}
