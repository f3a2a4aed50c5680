using System.Text;

namespace BciEdge.Formats.Tests.Builders;

internal sealed class XdfBytes
{
    private readonly List<byte> _bytes = [.. "XDF:"u8];

    public XdfBytes Stream(int id, string name, string type, int channels, double rateHz, string format, string desc = "") =>
        Chunk(2, id, Encoding.UTF8.GetBytes(
            $"<?xml version=\"1.0\"?><info><name>{name}</name><type>{type}</type><channel_count>{channels}</channel_count>" +
            $"<nominal_srate>{rateHz}</nominal_srate><channel_format>{format}</channel_format><desc>{desc}</desc></info>"));

    public XdfBytes Samples(int id, IEnumerable<(double Time, float Value)> samples) => Chunk(3, id,
    [
        4, .. BitConverter.GetBytes(samples.Count()),
        .. samples.SelectMany(sample => Stamped(sample.Time, BitConverter.GetBytes(sample.Value))),
    ]);

    public XdfBytes Marker(int id, double time, string text) =>
        Chunk(3, id, [1, 1, .. Stamped(time, [1, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)])]);

    public XdfBytes Offset(int id, double time, double offset) =>
        Chunk(4, id, [.. BitConverter.GetBytes(time), .. BitConverter.GetBytes(offset)]);

    public byte[] Build() => [.. _bytes];

    private static byte[] Stamped(double time, byte[] value) => [8, .. BitConverter.GetBytes(time), .. value];

    private XdfBytes Chunk(byte tag, int id, byte[] body)
    {
        _bytes.AddRange([4, .. BitConverter.GetBytes(body.Length + 6), tag, 0, .. BitConverter.GetBytes(id), .. body]);
        return this;
    }
}
