using System.Numerics;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>
/// Sines and cosines from integer arithmetic alone, so every processor gives the same bits. Phase is in 2^-64 of a turn and wraps by itself.
/// </summary>
internal static class IntegerOscillator
{
    /// <summary>Values are scaled by two to this power.</summary>
    public const int Bits = 30;

    public const long One = 1L << Bits;

    private const long QuarterTurnRadians = 1_686_629_713;

    /// <summary>Each step of the recurrence rounds by 2^-31, so restarting this often keeps the error near 2^-23.</summary>
    private const int StepsBetweenRestarts = 64;

    public static ulong Phase(double turns) => (ulong)((turns - Math.Floor(turns)) * (1UL << 63)) << 1;

    /// <summary>The unit phasor at a phase, from the Taylor series on the first quarter turn.</summary>
    public static (long Cos, long Sin) At(ulong phase)
    {
        long angle = Scale(((long)((phase << 2) >> 32) * QuarterTurnRadians) >> 2);
        long square = Scale(angle * angle);
        long cos = One;
        long sin = One;
        for (int order = 16; order > 0; order -= 2)
        {
            cos = One - Scale(square * cos / (order * (order - 1)));
            sin = One - Scale(square * sin / (order * (order + 1)));
        }

        sin = Scale(sin * angle);
        return (phase >> 62) switch
        {
            0 => (cos, sin),
            1 => (-sin, cos),
            2 => (-cos, -sin),
            _ => (sin, -cos),
        };
    }

    public static Complex Phasor(double turns)
    {
        (long cos, long sin) = At(Phase(turns));
        return new Complex((double)cos / One, (double)sin / One);
    }

    /// <summary>Writes a wave that starts at phase zero, each point multiplied by its height in <paramref name="envelope"/>.</summary>
    public static void Fill(ulong step, ReadOnlySpan<int> envelope, Span<ReferencePair> wave)
    {
        (long stepCos, long stepSin) = At(step);
        (long cos, long sin) = (One, 0);
        for (int index = 0; index < wave.Length; index++)
        {
            wave[index] = new ReferencePair(Scale(cos * envelope[index]), Scale(sin * envelope[index]));
            (cos, sin) = (index + 1) % StepsBetweenRestarts == 0
                ? At(unchecked(step * (ulong)(index + 1)))
                : (Scale((cos * stepCos) - (sin * stepSin)), Scale((sin * stepCos) + (cos * stepSin)));
        }
    }

    private static long Scale(long product) => (product + (One / 2)) >> Bits;
}
