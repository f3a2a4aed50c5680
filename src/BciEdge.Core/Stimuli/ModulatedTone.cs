using BciEdge.Core.Timing;

namespace BciEdge.Core.Stimuli;

/// <summary>
/// A fully amplitude-modulated tone in one ear: option 0 is the left. The envelope is (1 - cos 2πft) / 2, so it starts from silence.
/// </summary>
public sealed class ModulatedTone : Sound
{
    private const double RampFrames = 0.01 * AudioFrame.PerSecond;

    /// <summary>The envelope's mean square is 3/8 and the carrier's 1/2.</summary>
    private static readonly double Peak = Loudness.ReferenceRms / Math.Sqrt(3.0 / 16);

    public ModulatedTone(int option, double carrierHz, double modulationHz, double seconds)
        : base(StimulusKind.Tone, option)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(option);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(option, 1);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(modulationHz);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(carrierHz, modulationHz);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(carrierHz + modulationHz, AudioFrame.PerSecond / 2);
        ArgumentOutOfRangeException.ThrowIfNegative(seconds);
        (CarrierHz, ModulationHz, Frames) = (carrierHz, modulationHz, (long)Math.Round(seconds * AudioFrame.PerSecond));
    }

    public double CarrierHz { get; }

    public double ModulationHz { get; }

    public override long Frames { get; }

    public override void AddTo(Span<float> stereo, long firstFrame, float gain)
    {
        long count = Math.Min(stereo.Length / 2, Frames - firstFrame);
        var carrier = new Oscillator(CarrierHz, firstFrame);
        var modulation = new Oscillator(ModulationHz, firstFrame);
        for (int index = 0; index < count; index++)
        {
            long frame = firstFrame + index;
            double ramp = Math.Min(1, Math.Min(frame, Frames - 1 - frame) / RampFrames);
            stereo[(2 * index) + Option] += (float)(gain * Peak * ramp * (1 - modulation.Next()) / 2 * carrier.Next());
        }
    }

    /// <summary>A cosine by recurrence. Each block restarts it from the frame number, so no error builds up.</summary>
    private struct Oscillator(double hz, long frame)
    {
        private readonly double _twiceCosine = 2 * Cosine(hz, 1);
        private double _before = Cosine(hz, frame - 2);
        private double _last = Cosine(hz, frame - 1);

        public double Next()
        {
            (_before, _last) = (_last, (_twiceCosine * _last) - _before);
            return _last;
        }

        private static double Cosine(double hz, long frame) => double.CosPi(2 * hz * frame / AudioFrame.PerSecond);
    }
}
