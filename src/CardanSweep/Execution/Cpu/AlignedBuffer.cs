namespace CardanSweep.Execution.Cpu;

/// <summary>Zeroed items that start on a cache line. Neither the stack nor the heap aligns vectors, and a split load costs double.</summary>
internal readonly unsafe struct AlignedBuffer<TItem>
    where TItem : unmanaged
{
    /// <summary>Valid while this buffer is reachable.</summary>
    public readonly TItem* Start;

    private const int Line = 64;

    private readonly byte[] storage;

    /// <summary>The last line is padding, so that no other thread's data shares it.</summary>
    public AlignedBuffer(int count)
    {
        storage = GC.AllocateArray<byte>((count * sizeof(TItem)) + (2 * Line), pinned: true);
        Start = (TItem*)(((nint)Unsafe.AsPointer(ref storage[0]) + Line - 1) & -Line);
    }
}
