using static System.Buffers.Binary.BinaryPrimitives;

namespace BciEdge.Formats.Reading;

internal enum SampleType
{
    Int8,
    Int16,
    UInt16,
    Int32,
    Int64,
    Float32,
    Float64,
}

internal static class SampleTypes
{
    public static int Bytes(this SampleType type) => type switch
    {
        SampleType.Int8 => 1,
        SampleType.Int16 or SampleType.UInt16 => 2,
        SampleType.Int32 or SampleType.Float32 => 4,
        _ => 8,
    };

    public static bool IsInteger(this SampleType type) => type is not (SampleType.Float32 or SampleType.Float64);

    /// <summary>Reads one little-endian value.</summary>
    public static double Read(this SampleType type, ReadOnlySpan<byte> bytes) => type switch
    {
        SampleType.Int8 => (sbyte)bytes[0],
        SampleType.Int16 => ReadInt16LittleEndian(bytes),
        SampleType.UInt16 => ReadUInt16LittleEndian(bytes),
        SampleType.Int32 => ReadInt32LittleEndian(bytes),
        SampleType.Int64 => ReadInt64LittleEndian(bytes),
        SampleType.Float32 => ReadSingleLittleEndian(bytes),
        _ => ReadDoubleLittleEndian(bytes),
    };
}
