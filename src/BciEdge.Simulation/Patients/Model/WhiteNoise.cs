using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BciEdge.Simulation.Patients.Model;

/// <summary>Four independent streams of unit variance from xorshift128 (Marsaglia 2003), fast enough for hundreds of hours of EEG.</summary>
internal sealed class WhiteNoise(Random random)
{
    private const float UnitVariance = 2.4494897f / 65536;

    private Vector128<uint> _x = Seed(random);
    private Vector128<uint> _y = Seed(random);
    private Vector128<uint> _z = Seed(random);
    private Vector128<uint> _w = Seed(random);

    /// <summary>The deviation of each sample of white noise that has the given one-sided density.</summary>
    public static float Deviation(double squareMicrovoltsPerHz, double sampleRateHz) =>
        (float)Math.Sqrt(squareMicrovoltsPerHz * sampleRateHz / 2);

    /// <summary>Triangular, as the difference of two 16-bit halves. Any filter or mixture makes it as good as Gaussian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Next()
    {
        Vector128<uint> t = _x ^ (_x << 11);
        Vector128<uint> next = _w ^ (_w >> 19) ^ t ^ (t >> 8);
        _x = _y;
        _y = _z;
        _z = _w;
        _w = next;
        Vector128<int> difference = (next >> 16).AsInt32() - (next & Vector128.Create(0xFFFFu)).AsInt32();
        return Vector128.ConvertToSingle(difference).AsVector4() * UnitVariance;
    }

    private static Vector128<uint> Seed(Random random)
    {
        uint Lane() => (uint)random.NextInt64(1, uint.MaxValue);
        return Vector128.Create(Lane(), Lane(), Lane(), Lane());
    }
}
