using BciEdge.Core.Decoding.Alpha.Eyes;
using BciEdge.Core.Decoding.Steady.Spectra;
using BciEdge.Core.Signal;

namespace BciEdge.Core.Decoding.Alpha;

/// <summary>What training found out about a montage: which channels carry EEG, and how large its eye leads may get.</summary>
internal sealed record EpochScreen(int[] Channels, EyeLead[] EyeLeads, double[] EyeLimits)
{
    /// <summary>Whether an epoch can be scored. A channel that has gone flat would pass for a fall in alpha on its side.</summary>
    public bool Passes(Stretch stretch, EyeGuard guard)
    {
        foreach (int channel in Channels)
        {
            if (stretch.IsFlat(channel))
            {
                return false;
            }
        }

        return !guard.EyesMoved(stretch.Frames, EyeLimits);
    }

    public EyeGuard Guard(SignalFormat format) => new(EyeLeads, format);
}
