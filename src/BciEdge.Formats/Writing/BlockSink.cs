using BciEdge.Formats.Reading;

namespace BciEdge.Formats.Writing;

/// <summary>Regroups samples from the blocks in which a reader finds them into the blocks that a writer needs.</summary>
/// <param name="columnOf">For each of the reader's channels, its place in a block, or -1.</param>
internal sealed class BlockSink(int[] columnOf, long[] lengths, int[] sizes, long blocks, Action<double[][]> take) : RecordingSink
{
    private readonly Queue<double>[] _waiting = [.. sizes.Select(_ => new Queue<double>())];
    private readonly double[][] _block = [.. sizes.Select(size => new double[size])];
    private readonly long[] _left = [.. lengths];
    private long _given;

    public override bool Wants(int channel) => columnOf[channel] >= 0;

    public override void Take(int channel, ReadOnlySpan<double> samples)
    {
        int column = columnOf[channel];
        if (column < 0)
        {
            return;
        }

        foreach (double sample in samples[..(int)Math.Min(samples.Length, _left[column])])
        {
            _waiting[column].Enqueue(sample);
            _left[column]--;
        }

        while (_given < blocks && IsBlockReady())
        {
            GiveBlock();
        }
    }

    /// <summary>Whether every sample that was promised has come.</summary>
    public bool Finish() => _given == blocks && _left.All(left => left == 0);

    private bool IsBlockReady()
    {
        for (int column = sizes.Length - 1; column >= 0; column--)
        {
            if (_waiting[column].Count < sizes[column] && _left[column] > 0)
            {
                return false;
            }
        }

        return true;
    }

    private void GiveBlock()
    {
        for (int column = 0; column < sizes.Length; column++)
        {
            double[] samples = _block[column];
            double held = samples[^1];
            for (int index = 0; index < samples.Length; index++)
            {
                samples[index] = held = _waiting[column].TryDequeue(out double sample) ? sample : held;
            }
        }

        _given++;
        take(_block);
    }
}
