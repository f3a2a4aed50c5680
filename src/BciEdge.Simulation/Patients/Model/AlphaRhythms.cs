using System.Numerics;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>
/// Four narrow-band alpha sources in each hemisphere. Covert attention to one side strengthens that side's and weakens the other's
/// (Worden et al. 2000), in three personal sub-bands one after another (Tonin, Leeb and Millán 2012). The fourth never takes part.
/// </summary>
internal sealed class AlphaRhythms
{
    private const double BandwidthHz = 1.2;
    private const float RampSeconds = 0.25f;
    private const float ShiftEndSeconds = 3.1f;

    /// <summary>Each source's RMS in microvolts.</summary>
    private static readonly Vector4 Sizes = new(3, 3, 3, 3.5f);

    private readonly WhiteNoise noise;
    private readonly LeadField leftField;
    private readonly LeadField rightField;
    private readonly Vector4 cosine;
    private readonly Vector4 sine;
    private readonly Vector4 drive;
    private readonly Vector4 fromSeconds;
    private readonly Vector4 toSeconds;
    private readonly Random random;
    private (Vector4 Real, Vector4 Imaginary) left;
    private (Vector4 Real, Vector4 Imaginary) right;
    private bool isOn;
    private double depth;
    private float leftward;
    private HostTime start;
    private HostTime end = HostTime.LongAgo;

    /// <param name="isOnlyAlpha">False over real EEG, which has alpha of its own: these sources then wait for the first flash.</param>
    public AlphaRhythms(Head head, double sampleRateHz, double depth, bool isOnlyAlpha, Random random)
    {
        (this.depth, this.random, isOn) = (depth, random, isOnlyAlpha);
        double peakHz = random.Around(10.6, 0.6);
        double[] bandsHz = [peakHz - random.Around(1.9, 0.3), peakHz, peakHz + random.Around(2.1, 0.3)];
        random.Shuffle(bandsHz);
        Vector4 turn = new Vector4((float)bandsHz[0], (float)bandsHz[1], (float)bandsHz[2], (float)(peakHz - 0.4));
        float keep = (float)Math.Exp(-Math.PI * BandwidthHz / sampleRateHz);
        (sine, cosine) = Vector4.SinCos(turn * (float)(Math.Tau / sampleRateHz));
        (sine, cosine, drive) = (sine * keep, cosine * keep, Sizes * MathF.Sqrt(2 * (1 - (keep * keep))));

        (float first, float second, float third) =
            ((float)random.Around(0.6, 0.08), (float)random.Around(1.4, 0.15), (float)random.Around(2.2, 0.15));
        fromSeconds = new(first, second - RampSeconds, third - RampSeconds, 0);
        toSeconds = new(second + RampSeconds, third + RampSeconds, ShiftEndSeconds + RampSeconds, 0);

        LeadField Field(params string[] sites) =>
            new([.. sites.Select((site, index) => head.PersonalPatch(site, index < 3 ? 0.45 : 0.8, random))]);
        leftField = Field("PO7", "PO3", "P5", "PO1");
        rightField = Field("PO8", "PO4", "P6", "PO2");
        noise = new WhiteNoise(random);
    }

    /// <param name="attended">0 for the left, 1 for the right.</param>
    public void Begin(HostTime flash, int? attended)
    {
        isOn = true;
        start = flash + random.Gaussian(0.06);
        end = start + ShiftEndSeconds + RampSeconds;
        leftward = attended is null ? 0 : (float)(Math.Min(0.9, depth * random.Around(1, 0.3)) * (attended == 0 ? 1 : -1));
    }

    public void EndAt(HostTime time) => end = time < end ? time : end;

    public void Drift(double size) => depth *= size;

    public void AddTo(Vector4[] sum, HostTime time, float level)
    {
        if (!isOn)
        {
            return;
        }

        Vector4 shift = Vector4.Zero;
        if (time < end)
        {
            var since = new Vector4((float)(time - start));
            shift = leftward * Vector4.Clamp(Vector4.Min(since - fromSeconds, toSeconds - since) / RampSeconds, Vector4.Zero, Vector4.One);
        }

        leftField.AddTo(sum, Step(ref left) * (Vector4.One + shift) * level);
        rightField.AddTo(sum, Step(ref right) * (Vector4.One - shift) * level);
    }

    /// <summary>A damped rotation driven by noise, which waxes and wanes as alpha does.</summary>
    private Vector4 Step(ref (Vector4 Real, Vector4 Imaginary) state)
    {
        Vector4 real = (state.Real * cosine) - (state.Imaginary * sine) + (noise.Next() * drive);
        state.Imaginary = (state.Real * sine) + (state.Imaginary * cosine);
        state.Real = real;
        return real;
    }
}
