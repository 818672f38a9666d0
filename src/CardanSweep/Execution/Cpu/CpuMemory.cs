using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>A kernel's memory as consecutive vectors. It is unchecked: a kernel's plan states how much it needs.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct CpuMemory<T>(T* slots, int* table) : ILaneMemory<T>
    where T : unmanaged, ILane<T>
{
    public T this[int index]
    {
        [MethodImpl(Jit.Inline)]
        get => slots[index];
        [MethodImpl(Jit.Inline)]
        set => slots[index] = value;
    }

    [MethodImpl(Jit.Inline)]
    public int Table(int index) => table[index];
}
