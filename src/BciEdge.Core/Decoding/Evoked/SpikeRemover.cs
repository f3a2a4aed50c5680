namespace BciEdge.Core.Decoding.Evoked;

/// <summary>
/// Mends single wild samples before any filter can smear them: one corrupted byte can be worth 100 mV, and would ring for seconds.
/// It must see the sample that follows, so its output lags by one.
/// </summary>
internal sealed class SpikeRemover(int channels, double microvoltsPerCount)
{
    // No brain signal leaps this far and back within two samples. Mains hum can, so the limit also follows the usual step.
    private const double SmallestSpikeMicrovolts = 50;
    private const double UsualSteps = 6;
    private const double Adaptation = 1.0 / 64;

    private readonly double[] before = new double[channels];
    private readonly double[] pending = new double[channels];
    private readonly double[] usualSteps = new double[channels];
    private bool primed;

    public void Reset() => primed = false;

    public void Process(ReadOnlySpan<int> counts, Span<double> microvolts)
    {
        for (int channel = 0; channel < before.Length; channel++)
        {
            double next = counts[channel] * microvoltsPerCount;
            if (!primed)
            {
                (before[channel], pending[channel], usualSteps[channel]) = (next, next, 0);
            }

            double value = pending[channel];
            double step = Math.Abs(value - before[channel]);
            double limit = SmallestSpikeMicrovolts + (UsualSteps * usualSteps[channel]);
            if (step > limit)
            {
                bool returns = Math.Abs(next - before[channel]) < step / 2;
                value = returns ? (before[channel] + next) / 2 : value;
                step = limit;
            }

            usualSteps[channel] += Adaptation * (step - usualSteps[channel]);
            microvolts[channel] = before[channel] = value;
            pending[channel] = next;
        }

        primed = true;
    }
}
