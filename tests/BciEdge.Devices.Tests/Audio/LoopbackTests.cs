using BciEdge.Core.Timing;
using BciEdge.Devices.Audio;

namespace BciEdge.Devices.Tests.Audio;

public sealed class LoopbackTests
{
    private static readonly HostTime Onset = new(101);

    [Theory]
    [InlineData(0.0125, 0.05f)]
    [InlineData(0.2, -0.05f)]
    [InlineData(-0.02, 1f)]
    public void A_chirp_is_timed_through_noise_and_late_callbacks(double delaySeconds, float gain) =>
        Assert.Equal(delaySeconds, Loopback.Delay(Record(delaySeconds, gain), Onset)!.Value, 1e-4);

    [Fact]
    public void Noise_alone_or_no_input_is_never_taken_for_a_chirp()
    {
        Assert.Null(Loopback.Delay(Record(0, gain: 0), Onset));
        Assert.Null(Loopback.Delay(new Capture(2), Onset));
    }

    private static Capture Record(double delaySeconds, float gain)
    {
        var random = new Random(1);
        float[] samples = [.. Enumerable.Range(0, 96_000).Select(_ => 0.05f * (random.NextSingle() - 0.5f))];
        foreach ((int index, float sample) in Loopback.Chirp().Index())
        {
            samples[(int)((1 + delaySeconds) * 48_000) + index] += gain * sample;
        }

        var capture = new Capture(2);
        for (int frame = 0; frame < samples.Length; frame += 480)
        {
            capture.Append(samples.AsSpan(frame, 480), new HostTime(100 + frame / 48_000.0 + 0.02 * random.Next(2)));
        }

        return capture;
    }
}
