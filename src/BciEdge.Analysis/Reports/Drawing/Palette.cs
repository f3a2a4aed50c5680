namespace BciEdge.Analysis.Reports.Drawing;

/// <summary>Colours that stay apart for colour-blind readers.</summary>
internal static class Palette
{
    /// <summary>Shares are rounded to this many steps, so that neighbouring cells merge into few shapes.</summary>
    public const int Steps = 24;

    private static ReadOnlySpan<int> Categories => [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x444444, 0x8a6d1d];

    private static ReadOnlySpan<int> LowToHigh => [0xf7fbff, 0xbfdcec, 0x5fb0b7, 0xf2c14e, 0xd9541e];

    private static ReadOnlySpan<int> NegativeToPositive => [0x2166ac, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xb2182b];

    public static string Series(int index) => $"#{Categories[index % Categories.Length]:x6}";

    public static string Sequential(double share) => Blend(LowToHigh, share);

    public static string Diverging(double share) => Blend(NegativeToPositive, share);

    private static string Blend(ReadOnlySpan<int> stops, double share)
    {
        double place = Math.Round(Math.Clamp(share, 0, 1) * Steps) / Steps * (stops.Length - 1);
        int below = Math.Min((int)place, stops.Length - 2);
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8)
        {
            colour |= (int)Math.Round(double.Lerp((stops[below] >> shift) & 255, (stops[below + 1] >> shift) & 255, place - below)) << shift;
        }

        return $"#{colour:x6}";
    }
}
