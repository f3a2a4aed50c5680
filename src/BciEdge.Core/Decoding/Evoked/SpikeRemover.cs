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

    private readonly double[] _before = new double[channels];
    private readonly double[] _pending = new double[channels];
    private readonly double[] _usualSteps = new double[channels];
    private bool _primed;

    public void Reset() => _primed = false;

    public void Process(ReadOnlySpan<int> counts, Span<double> microvolts)
    {
        for (int channel = 0; channel < _before.Length; channel++)
        {
            double next = counts[channel] * microvoltsPerCount;
            if (!_primed)
            {
                (_before[channel], _pending[channel], _usualSteps[channel]) = (next, next, 0);
            }

            double value = _pending[channel];
            double step = Math.Abs(value - _before[channel]);
            double limit = SmallestSpikeMicrovolts + (UsualSteps * _usualSteps[channel]);
            if (step > limit)
            {
                bool returns = Math.Abs(next - _before[channel]) < step / 2;
                value = returns ? (_before[channel] + next) / 2 : value;
                step = limit;
            }

            _usualSteps[channel] += Adaptation * (step - _usualSteps[channel]);
            microvolts[channel] = _before[channel] = value;
            _pending[channel] = next;
        }

        _primed = true;
    }
}
