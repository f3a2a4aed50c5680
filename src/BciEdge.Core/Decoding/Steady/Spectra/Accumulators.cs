using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace BciEdge.Core.Decoding.Steady.Spectra;

/// <summary>
/// Multiplies every channel by two reference waves and sums in 64 bits. Samples and references of at most 2^23 in size, over at most
/// 2^16 samples, sum to at most 2^62, so nothing overflows and every instruction set gives the same integers.
/// </summary>
internal static class Accumulators
{
    public const int ReferenceBits = 23;

    public const int MostSamples = 1 << 16;

    public static string InstructionSet => Avx2.IsSupported ? "AVX2" : Sse41.IsSupported ? "SSE4.1" : AdvSimd.IsSupported ? "NEON" : "scalar";

    /// <summary>Fills <paramref name="first"/> and <paramref name="second"/>, which hold one sum per channel.</summary>
    public static void Vectorised(ReadOnlySpan<int> frames, ReadOnlySpan<ReferencePair> reference, Span<long> first, Span<long> second)
    {
        int channels = first.Length;
        ArgumentOutOfRangeException.ThrowIfLessThan(frames.Length, reference.Length * channels);
        if (channels < 4 || !(Sse41.IsSupported || AdvSimd.IsSupported))
        {
            Scalar(frames, reference, first, second);
            return;
        }

        int done = 0;
        for (; done + 8 <= channels; done += 8)
        {
            if (Avx2.IsSupported)
            {
                EightWide(frames[done..], channels, reference, first[done..], second[done..]);
            }
            else
            {
                TwiceFour(frames[done..], channels, reference, first[done..], second[done..]);
            }
        }

        for (; done < channels; done += 4)
        {
            // The last group steps back over channels already summed, so that no load passes the end of a frame.
            int at = Math.Min(done, channels - 4);
            Four(frames[at..], channels, reference, first[at..], second[at..]);
        }
    }

    public static void Scalar(ReadOnlySpan<int> frames, ReadOnlySpan<ReferencePair> reference, Span<long> first, Span<long> second)
    {
        int channels = first.Length;
        for (int channel = 0; channel < channels; channel++)
        {
            (long a, long b) = (0, 0);
            int at = channel;
            foreach (ref readonly ReferencePair pair in reference)
            {
                long sample = frames[at];
                a += sample * pair.First;
                b += sample * pair.Second;
                at += channels;
            }

            (first[channel], second[channel]) = (a, b);
        }
    }

    private static void Four(ReadOnlySpan<int> frames, int stride, ReadOnlySpan<ReferencePair> reference, Span<long> first, Span<long> second)
    {
        ref int start = ref MemoryMarshal.GetReference(frames);
        Lanes a = default, b = default;
        nuint at = 0;
        foreach (ref readonly ReferencePair pair in reference)
        {
            Vector128<int> samples = Vector128.LoadUnsafe(ref start, at);
            a.Add(samples, Lanes.Spread(pair.First));
            b.Add(samples, Lanes.Spread(pair.Second));
            at += (uint)stride;
        }

        a.CopyTo(first);
        b.CopyTo(second);
    }

    private static void TwiceFour(
        ReadOnlySpan<int> frames, int stride, ReadOnlySpan<ReferencePair> reference, Span<long> first, Span<long> second)
    {
        ref int start = ref MemoryMarshal.GetReference(frames);
        Lanes a = default, b = default, nextA = default, nextB = default;
        nuint at = 0;
        foreach (ref readonly ReferencePair pair in reference)
        {
            Vector128<int> samples = Vector128.LoadUnsafe(ref start, at);
            Vector128<int> next = Vector128.LoadUnsafe(ref start, at + 4);
            Vector128<int> forA = Lanes.Spread(pair.First);
            Vector128<int> forB = Lanes.Spread(pair.Second);
            a.Add(samples, forA);
            b.Add(samples, forB);
            nextA.Add(next, forA);
            nextB.Add(next, forB);
            at += (uint)stride;
        }

        a.CopyTo(first);
        b.CopyTo(second);
        nextA.CopyTo(first[4..]);
        nextB.CopyTo(second[4..]);
    }

    private static void EightWide(
        ReadOnlySpan<int> frames, int stride, ReadOnlySpan<ReferencePair> reference, Span<long> first, Span<long> second)
    {
        ref int start = ref MemoryMarshal.GetReference(frames);
        Vector256<long> evenA = default, oddA = default, evenB = default, oddB = default;
        nuint at = 0;
        foreach (ref readonly ReferencePair pair in reference)
        {
            Vector256<int> even = Vector256.LoadUnsafe(ref start, at);
            Vector256<int> odd = (even.AsUInt64() >> 32).AsInt32();
            Vector256<int> forA = Vector256.Create(pair.First).AsInt32();
            Vector256<int> forB = Vector256.Create(pair.Second).AsInt32();
            evenA += Avx2.Multiply(even, forA);
            oddA += Avx2.Multiply(odd, forA);
            evenB += Avx2.Multiply(even, forB);
            oddB += Avx2.Multiply(odd, forB);
            at += (uint)stride;
        }

        Interleave(evenA, oddA, first);
        Interleave(evenB, oddB, second);
    }

    private static void Interleave(Vector256<long> even, Vector256<long> odd, Span<long> sums)
    {
        for (int lane = 0; lane < Vector256<long>.Count; lane++)
        {
            (sums[2 * lane], sums[(2 * lane) + 1]) = (even[lane], odd[lane]);
        }
    }

    /// <summary>Four sums in two registers: NEON widens the lower and upper halves of a vector, SSE its even and odd lanes.</summary>
    private struct Lanes
    {
        private Vector128<long> _one;
        private Vector128<long> _other;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<int> Spread(long value) =>
            AdvSimd.IsSupported ? Vector128.Create((int)value) : Vector128.Create(value).AsInt32();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector128<int> samples, Vector128<int> reference)
        {
            if (AdvSimd.IsSupported)
            {
                _one = AdvSimd.MultiplyWideningLowerAndAdd(_one, samples.GetLower(), reference.GetLower());
                _other = AdvSimd.MultiplyWideningUpperAndAdd(_other, samples, reference);
            }
            else
            {
                _one += Sse41.Multiply(samples, reference);
                _other += Sse41.Multiply(Sse2.Shuffle(samples, 0b11_11_01_01), reference);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Span<long> sums)
        {
            (sums[0], sums[3]) = (_one[0], _other[1]);
            (sums[1], sums[2]) = AdvSimd.IsSupported ? (_one[1], _other[0]) : (_other[0], _one[1]);
        }
    }
}
