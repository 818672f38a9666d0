namespace CardanSweep.Numerics;

/// <summary>A symmetric linear system in each lane, with its lower triangle stored by a <see cref="TileProfile"/>.</summary>
/// <param name="memory">Holds the system and its profile.</param>
/// <param name="profile">Where the profile begins in the table.</param>
/// <param name="start">The first slot.</param>
[method: MethodImpl(Jit.Inline)]
internal readonly struct TiledSystem<T, TMemory>(TMemory memory, int profile, int start)
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
{
    public readonly TMemory Memory = memory;
    public readonly int TileRows = memory.Table(profile + TileProfile.TileRows);

    /// <summary>The slot of an unknown's right-hand side, which its solution replaces.</summary>
    [MethodImpl(Jit.Inline)] public int Unknown(int index) => start + index;

    /// <summary>The slot of an unknown's scale.</summary>
    [MethodImpl(Jit.Inline)] public int Scale(int index) => start + (3 * TileRows) + index;

    [MethodImpl(Jit.Inline)] public int FirstColumn(int tileRow) => Memory.Table(profile + TileProfile.FirstRow + (2 * tileRow));

    /// <summary>The first slot of a tile. Those of a row follow each other.</summary>
    [MethodImpl(Jit.Inline)]
    public int Tile(int row, int column) => start + (6 * TileRows) + (Matrix3<T>.Slots * (Memory.Table(profile + TileProfile.FirstRow + (2 * row) + 1) + column));

    /// <summary>The slot of an entry on or below the diagonal.</summary>
    [MethodImpl(Jit.Inline)] public int Entry(int row, int column) => Tile(row / 3, column / 3) + (3 * (row % 3)) + (column % 3);

    [MethodImpl(Jit.Stage)]
    public void Clear()
    {
        TMemory slots = Memory;
        for (int slot = start, end = Tile(TileRows - 1, TileRows); slot < end; slot++)
            slots[slot] = 0.0;
    }

    [MethodImpl(Jit.Stage)]
    public void AddTile(int row, int column, in Matrix3<T> tile)
    {
        int slot = Tile(row, column);
        (Matrix3<T>.Load(Memory, slot) + tile).Store(Memory, slot);
    }

    /// <summary>Adds to three consecutive slots.</summary>
    [MethodImpl(Jit.Stage)]
    public void Add(int slot, in Vector3<T> values) => (Vector3<T>.Load(Memory, slot) + values).Store(Memory, slot);
}
