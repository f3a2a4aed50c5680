using System.Numerics.Tensors;
using BciEdge.Core.Learning;

namespace BciEdge.Core.Decoding.Evoked;

/// <summary>Scores every class by a linear log-likelihood ratio against the unattended one.</summary>
internal sealed class Contrasts(int classCount, Func<int, LinearFunction> fit)
{
    private readonly LinearFunction?[] _ratios =
        [.. Enumerable.Range(0, classCount).Select(index => index == EvokedLimits.ReferenceClass ? null : fit(index))];

    /// <summary>The scores sum to zero, so that a doubtful epoch's zeros rank as neutral.</summary>
    public void Score(ReadOnlySpan<double> features, Span<double> scores)
    {
        scores = scores[.._ratios.Length];
        for (int index = 0; index < _ratios.Length; index++)
        {
            scores[index] = _ratios[index]?.At(features) ?? 0;
        }

        TensorPrimitives.Subtract(scores, TensorPrimitives.Average<double>(scores), scores);
    }
}
