namespace BciEdge.Analysis.Studies.Alpha;

/// <summary>Cells of a consistency matrix that are above one half and joined by their sides.</summary>
/// <param name="Weight">The sum of the cells' values.</param>
internal sealed record Cluster(IReadOnlyList<(int Row, int Column)> Cells, double Weight)
{
    private const double Threshold = 0.5;

    public static List<Cluster> In(double[][] matrix)
    {
        var clusters = new List<Cluster>();
        bool[] taken = new bool[matrix.Length * matrix.Length];
        List<(int Row, int Column)> cells = [];
        for (int start = 0; start < taken.Length; start++)
        {
            Take(start / matrix.Length, start % matrix.Length);
            for (int next = 0; next < cells.Count; next++)
            {
                (int row, int column) = cells[next];
                Take(row - 1, column);
                Take(row + 1, column);
                Take(row, column - 1);
                Take(row, column + 1);
            }

            if (cells.Count > 0)
            {
                clusters.Add(new Cluster(cells, cells.Sum(cell => matrix[cell.Row][cell.Column])));
                cells = [];
            }
        }

        return clusters;

        void Take(int row, int column)
        {
            bool inside = (uint)row < matrix.Length && (uint)column < matrix.Length;
            if (inside && matrix[row][column] > Threshold && !taken[(row * matrix.Length) + column])
            {
                taken[(row * matrix.Length) + column] = true;
                cells.Add((row, column));
            }
        }
    }
}
