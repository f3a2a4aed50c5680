namespace BciEdge.Core.Spelling;

/// <summary>What the speller offers, in the order in which its questions divide them.</summary>
public enum Symbol
{
    Space,
    A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
    Undo,
    Done,
}
