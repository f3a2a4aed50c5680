namespace BciEdge.Core.Numerics;

public static class Seeds
{
    /// <summary>A generator for one thread that gives the same numbers on every platform.</summary>
    /// <param name="stream">Tells apart the independent generators drawn from one seed.</param>
    public static Random Generator(int seed, int stream = 0) => new SplitMix(Derive(seed, stream));

    /// <summary>A seed that is unrelated to those of neighbouring seeds and streams.</summary>
    public static int Derive(int seed, int stream)
    {
        ulong mixed = (((ulong)(uint)seed << 32) | (uint)stream) * 0x9E3779B97F4A7C15UL;
        mixed = (mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9UL;
        return (int)(mixed >> 33);
    }
}
