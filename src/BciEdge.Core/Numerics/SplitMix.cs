namespace BciEdge.Core.Numerics;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). MathNet's generators would serve, but their constructors load OpenSSL even when
/// given a seed, and the framework's seeded one may change between releases.
/// </summary>
internal sealed class SplitMix(int seed) : Random
{
    private ulong _state = (uint)seed;

    public override int Next() => Next(int.MaxValue);

    public override double NextDouble() => Sample();

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
        {
            value = (byte)Next(256);
        }
    }

    /// <summary>The base class derives every other kind of draw from this one.</summary>
    protected override double Sample()
    {
        ulong mixed = _state += 0x9E3779B97F4A7C15UL;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9UL;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBUL;
        return ((mixed ^ (mixed >> 31)) >> 11) * (1.0 / (1UL << 53));
    }
}
