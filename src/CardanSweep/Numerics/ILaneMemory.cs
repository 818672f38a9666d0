namespace CardanSweep.Numerics;

/// <summary>
/// The indexed storage of a kernel, which may not allocate. A back end lays it out as its hardware likes:
/// aligned vectors on a CPU, interleaved across threads on a GPU.
/// </summary>
internal interface ILaneMemory<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>A value private to each lane.</summary>
    T this[int index] { get; set; }

    /// <summary>An entry of a constant table that all lanes share: switches, topology, a matrix's profile.</summary>
    int Table(int index);
}
