using System.Numerics.Tensors;

namespace BciEdge.Core.Spelling;

/// <summary>
/// Turns noisy choices between two sides into text. Each question cuts the ordered symbols where their posterior halves
/// (Horstein 1963), so no symbol is ever ruled out and a wrong choice only costs time. Undo carries the posterior that the text
/// so far is wrong, so it is nearest just when it is needed.
/// </summary>
public sealed class Speller
{
    // Less confidence would save a fifteenth of the choices, but read back three times as many wrong letters. Done cannot be undone.
    private const double LetterConfidence = 0.9;
    private const double UndoConfidence = 0.8;
    private const double DoneConfidence = 0.995;

    // People also change their minds, however sure their choices were.
    private const double SmallestUndoChance = 0.01;

    private readonly LetterModel _model;
    private readonly double _errorRate;

    /// <summary>The posterior after each text visited. Forgetting one on undo would let the same mistake repeat for ever.</summary>
    private readonly Dictionary<string, double[]> _visited = [];
    private double[] _chances;

    /// <param name="errorRate">The share of choices that are expected to be wrong.</param>
    public Speller(LetterModel model, double errorRate = 0.04)
    {
        if (errorRate is not (> 0 and < 0.5))
        {
            throw new ArgumentOutOfRangeException(nameof(errorRate), errorRate, "It must lie between 0 and 0.5.");
        }

        (_model, _errorRate) = (model, errorRate);
        _chances = After(Text);
    }

    public string Text { get; private set; } = "";

    public bool IsDone { get; private set; }

    /// <summary>The last symbol on side A. All later ones are on side B.</summary>
    public Symbol Pivot
    {
        get
        {
            double[] upTo = new double[Alphabet.Count - 1];
            for (int symbol = 0; symbol < upTo.Length; symbol++)
            {
                upTo[symbol] = _chances[symbol] + (symbol > 0 ? upTo[symbol - 1] : 0);
            }

            return (Symbol)Enumerable.Range(0, upTo.Length).MinBy(symbol => Math.Abs(upTo[symbol] - 0.5));
        }
    }

    /// <summary>Takes the answer to "is it at or before the pivot?", and returns the symbol that this settles, if any.</summary>
    public Symbol? Choose(bool sideA)
    {
        if (IsDone)
        {
            throw new InvalidOperationException("The text is finished.");
        }

        Symbol pivot = Pivot;
        for (int symbol = 0; symbol < _chances.Length; symbol++)
        {
            _chances[symbol] *= (Symbol)symbol <= pivot == sideA ? 1 - _errorRate : _errorRate;
        }

        TensorPrimitives.Divide<double>(_chances, _chances.Sum(), _chances);
        var best = (Symbol)TensorPrimitives.IndexOfMax<double>(_chances);
        if (_chances[(int)best] < best switch { Symbol.Done => DoneConfidence, Symbol.Undo => UndoConfidence, _ => LetterConfidence })
        {
            return null;
        }

        Commit(best);
        return best;
    }

    /// <summary>Whether someone who wants to write <paramref name="sentence"/> would choose side A now.</summary>
    public bool WouldChooseA(string sentence)
    {
        string wanted = Alphabet.Plain(sentence);
        Symbol next = !wanted.StartsWith(Text, StringComparison.Ordinal) ? Symbol.Undo
            : wanted.Length == Text.Length ? Symbol.Done
            : Alphabet.SymbolOf(wanted[Text.Length]);
        return next <= Pivot;
    }

    private void Commit(Symbol symbol)
    {
        double doubt = 1 - _chances[(int)symbol];
        if (symbol.Character() is char character)
        {
            Text += character;
            _chances = With(After(Text), Symbol.Undo, Math.Max(doubt, SmallestUndoChance));
        }
        else if (symbol == Symbol.Undo)
        {
            _chances = With(After(Text[..^1]), Alphabet.SymbolOf(Text[^1]), doubt);
            Text = Text[..^1];
        }
        else
        {
            IsDone = true;
        }
    }

    private double[] After(string text) => _visited.TryGetValue(text, out double[]? known) ? known : _visited[text] = _model.Predict(text);

    /// <summary>Sets the chance of one symbol, and shares the rest among the others in their present proportions.</summary>
    private static double[] With(double[] chances, Symbol symbol, double chance)
    {
        chances[(int)symbol] = 0;
        TensorPrimitives.Multiply<double>(chances, (1 - chance) / chances.Sum(), chances);
        chances[(int)symbol] = chance;
        return chances;
    }
}
