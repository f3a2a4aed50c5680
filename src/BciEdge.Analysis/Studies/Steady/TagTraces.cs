using System.Numerics;
using BciEdge.Core.Decoding;
using BciEdge.Core.Decoding.Steady.Hilbert;
using BciEdge.Core.Signal;

namespace BciEdge.Analysis.Studies.Steady;

/// <summary>One channel's analytic signal around one tag, through a whole recording, as the hilbert decoder sees it.</summary>
internal sealed class TagTraces
{
    private readonly Complex[] _analytic;

    public TagTraces(Recording eeg, int channel, double tagHz)
    {
        TagHz = tagHz;
        _analytic = new Complex[eeg.Length];
        var band = new AnalyticBand(eeg.Format with { Channels = [eeg.Format.Channels[channel]] }, tagHz);
        HashSet<int> breaks = [.. eeg.Breaks];
        for (int sample = 0; sample < _analytic.Length; sample++)
        {
            if (breaks.Contains(sample))
            {
                band.Reset();
            }

            band.Process(eeg.Frame(sample).Slice(channel, 1), _analytic.AsSpan(sample, 1));
        }
    }

    public double TagHz { get; }

    public string Name => $"{TagHz:0.##} Hz";

    public double BandPassed(long sample) => _analytic[sample].Real;

    /// <summary>The amplitude in microvolts, at the phase by which the response leads a stimulus that started with the epoch.</summary>
    public Complex Against(Epoch epoch, long sample) =>
        _analytic[sample] * Complex.FromPolarCoordinates(1, -Math.Tau * TagHz * (sample - epoch.Onset.Index) / epoch.RateHz);
}
