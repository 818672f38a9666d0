using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>One thread's kernel with its memory, and the loop that drives it over a block of cycle points.</summary>
internal sealed unsafe class KernelHost<T, TKernel, TCase>
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    /// <summary>
    /// Solved cases wait for their outputs in the first-level cache, of which they take half. Short loops over a block also let the processor
    /// overlap more cases than one long chain of roots and divisions would.
    /// </summary>
    public static readonly int LargestBlock = Math.Clamp(16 * 1024 / sizeof(TCase), 1, 64);

    /// <summary>How many cases ahead a short <c>Begin</c> runs, so that the divider works on those while the multipliers solve this one.</summary>
    private const int Lead = 4;

    private readonly AlignedBuffer<TKernel> kernel = new(1);
    private readonly AlignedBuffer<TCase> cases = new(LargestBlock);
    private readonly AlignedBuffer<T> statuses = new(LargestBlock);
    private readonly AlignedBuffer<T> slots;
    private readonly AlignedBuffer<int> table;
    private readonly int[] varyingSlots, varyingFactors;
    private readonly int adjustableInputs;
    private bool canAdjust;

    public KernelHost(SweepPlan plan)
    {
        BlockSize = plan.Kernel.SolvesIntoMemory ? 1 : LargestBlock;
        adjustableInputs = plan.Kernel.AdjustableInputs;
        slots = new(plan.Kernel.MemorySize);
        table = new(plan.Kernel.Table.Length);
        plan.Kernel.Table.CopyTo(new Span<int>(table.Start, plan.Kernel.Table.Length));
        for (int slot = 0; slot < plan.Inputs.Count; slot++)
            slots.Start[slot] = plan.Inputs[slot].Constant;
        varyingSlots = [.. Enumerable.Range(0, plan.Inputs.Count).Where(slot => plan.Inputs[slot].Factor >= 0)];
        varyingFactors = [.. varyingSlots.Select(slot => plan.Inputs[slot].Factor)];
    }

    public int BlockSize { [MethodImpl(Jit.Inline)] get; }

    public CpuMemory<T> Memory { [MethodImpl(Jit.Inline)] get => new(slots.Start, table.Start); }

    public TKernel* Kernel { [MethodImpl(Jit.Inline)] get => kernel.Start; }

    /// <summary>The block that was last solved.</summary>
    public TCase* Cases { [MethodImpl(Jit.Inline)] get => cases.Start; }

    public T* Statuses => statuses.Start;

    /// <summary>Prepares the designs of consecutive rows, one per lane, or one row's design in every lane.</summary>
    /// <returns>A status.</returns>
    [MethodImpl(Jit.Stage)]
    public T Prepare(Batch batch, int row, bool oneDesign)
    {
        CpuMemory<T> memory = Memory;
        bool isAdjustment = canAdjust;
        for (int i = 0; i < varyingSlots.Length; i++)
        {
            (double[] column, int slot) = (batch.Parameters[varyingFactors[i]], varyingSlots[i]);
            T value = oneDesign ? column[row] : Lanes<T>.Load(column, row);
            isAdjustment = isAdjustment && (slot < adjustableInputs || Lanes<T>.HaveSameBits(value, memory[slot]));
            memory[slot] = value;
        }

        canAdjust = adjustableInputs > 0;
        return isAdjustment ? kernel.Start->Adjust(memory) : kernel.Start->Prepare(memory);
    }

    /// <summary>Solves up to <see cref="BlockSize"/> points.</summary>
    /// <returns>The worst status among them; with <typeparamref name="TKeepsEach"/>, <see cref="Statuses"/> holds each one's.</returns>
    [MethodImpl(Jit.Stage)]
    public T Solve<TKeepsEach>(CyclePoint<T>* points, int count)
        where TKeepsEach : struct, ISwitch
    {
        Begin(points, TKernel.HasShortBegin ? Math.Min(count, Lead) : count);
        CpuMemory<T> memory = Memory;
        ref TKernel prepared = ref *kernel.Start;
        T* each = statuses.Start;
        T status = 0.0;
        for (TCase* solved = cases.Start, end = solved + count; solved < end; points++, solved++)
        {
            if (TKernel.HasShortBegin && solved + Lead < end)
                prepared.Begin(memory, points[Lead], ref solved[Lead]);
            T one = prepared.Solve(memory, *points, ref *solved);
            if (TKeepsEach.IsOn)
                *each++ = one;
            status = T.Max(status, one);
        }

        return status;
    }

    /// <summary>A loop works on a copy of the kernel, of which the JIT keeps the fields that it uses in registers.</summary>
    [MethodImpl(Jit.Stage)]
    private void Begin(CyclePoint<T>* points, int count)
    {
        CpuMemory<T> memory = Memory;
        TKernel prepared = *kernel.Start;
        TCase* solved = cases.Start;
        for (CyclePoint<T>* end = points + count; points < end; points++, solved++)
            prepared.Begin(memory, *points, ref *solved);
    }
}
