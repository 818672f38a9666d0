namespace CardanSweep.Numerics;

/// <summary>
/// Which 3×3 tiles of a symmetric matrix are stored: in each row of tiles, those from the first that is not zero up
/// to the diagonal. Cholesky's factor has no entry outside them.
/// </summary>
internal static class TileProfile
{
    /// <summary>Entries of the table. Each row of tiles then has two: its first column, and the place of its column 0.</summary>
    public const int TileRows = 0, StoredTiles = 1, FirstRow = 2;

    /// <summary>The table of a matrix that couples the given pairs of tile rows.</summary>
    public static int[] Table(int tileRows, IEnumerable<(int A, int B)> coupled)
    {
        int[] first = [.. Enumerable.Range(0, tileRows)];
        foreach ((int a, int b) in coupled)
            first[Math.Max(a, b)] = Math.Min(first[Math.Max(a, b)], Math.Min(a, b));

        List<int> table = [tileRows, 0];
        for (int row = 0; row < tileRows; row++)
        {
            table.AddRange(first[row], table[StoredTiles] - first[row]);
            table[StoredTiles] += row - first[row] + 1;
        }

        return [.. table];
    }

    /// <summary>The memory that a system with this table takes: the right-hand side, the scales, then the tiles.</summary>
    public static int Slots(int[] table) => (6 * table[TileRows]) + (9 * table[StoredTiles]);
}
