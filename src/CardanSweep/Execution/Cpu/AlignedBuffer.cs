namespace CardanSweep.Execution.Cpu;

/// <summary>Zeroed items that start on a cache line. Neither the stack nor the heap aligns vectors, and a split load costs double.</summary>
internal sealed unsafe class AlignedBuffer<TItem>
    where TItem : unmanaged
{
    private const int Line = 64;

    private readonly byte[] storage;

    /// <summary>The last line is padding, so that no other thread's data shares it.</summary>
    public AlignedBuffer(int count) => storage = GC.AllocateArray<byte>((count * sizeof(TItem)) + (2 * Line), pinned: true);

    /// <summary>Valid while this object is reachable.</summary>
    public TItem* Start => (TItem*)(((nint)Unsafe.AsPointer(ref storage[0]) + Line - 1) & -Line);
}
