using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>One thread's kernel with its memory, and the loops that drive it over a block of cycle points.</summary>
internal sealed unsafe class KernelHost<T, TKernel, TCase>
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    /// <summary>
    /// Solved cases wait for their outputs in the first-level cache. Short loops over a block also let the processor
    /// overlap more cases than one long chain of roots and divisions would.
    /// </summary>
    public static readonly int BlockSize = Math.Clamp(24 * 1024 / sizeof(TCase), 1, 64);

    /// <summary>Cases that are begun before an earlier one is solved.</summary>
    private const int Lookahead = 2;

    private readonly AlignedBuffer<TKernel> kernel = new(1);
    private readonly AlignedBuffer<TCase> cases = new(BlockSize);
    private readonly AlignedBuffer<T> slots;
    private readonly AlignedBuffer<int> table;
    private readonly int[] varyingSlots, varyingFactors;

    public KernelHost(SweepPlan plan)
    {
        slots = new(plan.Kernel.MemorySize);
        table = new(plan.Kernel.Table.Length);
        plan.Kernel.Table.CopyTo(new Span<int>(table.Start, plan.Kernel.Table.Length));
        for (int slot = 0; slot < plan.Inputs.Count; slot++)
            slots.Start[slot] = plan.Inputs[slot].Constant;
        varyingSlots = [.. Enumerable.Range(0, plan.Inputs.Count).Where(slot => plan.Inputs[slot].Factor >= 0)];
        varyingFactors = [.. varyingSlots.Select(slot => plan.Inputs[slot].Factor)];
    }

    private CpuMemory<T> Memory { [MethodImpl(Jit.Inline)] get => new(slots.Start, table.Start); }

    /// <summary>Prepares the designs of consecutive rows, one per lane, or one row's design in every lane.</summary>
    /// <returns>A status.</returns>
    [MethodImpl(Jit.Stage)]
    public T Prepare(Batch batch, int row, bool oneDesign)
    {
        CpuMemory<T> memory = Memory;
        for (int i = 0; i < varyingSlots.Length; i++)
        {
            double[] column = batch.Parameters[varyingFactors[i]];
            memory[varyingSlots[i]] = oneDesign ? column[row] : Lanes<T>.Load(column, row);
        }

        return kernel.Start->Prepare(memory);
    }

    /// <summary>Solves up to <see cref="BlockSize"/> points.</summary>
    /// <returns>The worst status among them.</returns>
    [MethodImpl(Jit.Stage)]
    public T Solve(CyclePoint<T>* points, int count)
    {
        CpuMemory<T> memory = Memory;
        TKernel* prepared = kernel.Start;
        TCase* solved = cases.Start;
        T status = 0.0;
        for (int i = 0; i < Lookahead && i < count; i++)
            prepared->Begin(points[i], ref solved[i]);
        for (CyclePoint<T>* end = points + count; points < end; points++, solved++)
        {
            if (points + Lookahead < end)
                prepared->Begin(points[Lookahead], ref solved[Lookahead]);
            status = T.Max(status, prepared->Solve(memory, *points, ref *solved));
        }

        return status;
    }

    /// <summary>An output of the first solved point.</summary>
    [MethodImpl(Jit.Stage)]
    public T Evaluate(CyclePoint<T>* point, int output) => kernel.Start->Evaluate(Memory, *point, *cases.Start, output);

    /// <summary>Adds an output of each solved point to a summary's bounds.</summary>
    [MethodImpl(Jit.Stage)]
    public void AddBounds<TCode>(TCode output, CyclePoint<T>* points, int count, CycleSummary<T>* summary)
        where TCode : struct, IOutputCode
    {
        CpuMemory<T> memory = Memory;
        TKernel* prepared = kernel.Start;
        TCase* solved = cases.Start;

        // Separate locals stay in registers, which the fields of a struct this large do not.
        T least = summary->Least, most = summary->Most, sum = summary->Sum;
        for (CyclePoint<T>* end = points + count; points < end; points++, solved++)
            CycleSummary<T>.AddBounds(prepared->Evaluate(memory, *points, *solved, output.Value), ref least, ref most, ref sum);
        summary->Least = least;
        summary->Most = most;
        summary->Sum = sum;
    }

    /// <summary>Adds an output of each solved point to every statistic. Point i has the cycle index first + i·step.</summary>
    [MethodImpl(Jit.Stage)]
    public void AddFull<TCode>(TCode output, bool isSquared, CyclePoint<T>* points, int count, CycleSummary<T>* summary, in T first, double step)
        where TCode : struct, IOutputCode
    {
        CpuMemory<T> memory = Memory;
        TKernel* prepared = kernel.Start;
        TCase* solved = cases.Start;
        CycleSummary<T> all = *summary;
        T index = first;
        for (CyclePoint<T>* end = points + count; points < end; points++, solved++, index += step)
            all.AddFull(prepared->Evaluate(memory, *points, *solved, output.Value), isSquared, index);
        *summary = all;
    }
}
