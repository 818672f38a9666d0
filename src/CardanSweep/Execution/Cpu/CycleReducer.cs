using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>Solves the prepared designs over a run of cycle points, and keeps each output's summary.</summary>
internal sealed unsafe class CycleReducer<T, TKernel, TCase>(SweepPlan plan, KernelHost<T, TKernel, TCase> host)
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    private readonly Reducer[] reducers =
    [
        .. plan.Reductions.Select(reduction => new Reducer(OutputLoop<T, TKernel, TCase>.For(host, reduction.Output, plan), reduction)),
    ];

    private readonly AlignedBuffer<CycleSummary<T>> summaries = new(plan.Reductions.Count);

    /// <summary>By <see cref="SweepPlan.Reductions"/>. A constant output's is of the first point alone.</summary>
    public CycleSummary<T>* Summaries { [MethodImpl(Jit.Inline)] get => summaries.Start; }

    /// <summary>Point i has the cycle index first + i·step.</summary>
    /// <returns>The worst status.</returns>
    [MethodImpl(Jit.Stage)]
    public T Reduce(CyclePoint<T>* points, int count, T first, double step)
    {
        CycleSummary<T>* summary = Summaries;
        for (int i = 0; i < reducers.Length; i++)
            summary[i] = CycleSummary<T>.Empty;

        T status = 0.0;
        for (int done = 0, block = host.BlockSize; done < count; done += block, first += step * block)
        {
            block = Math.Min(block, count - done);
            status = T.Max(status, host.Solve<Off>(points + done, block));
            for (int i = 0; i < reducers.Length; i++)
            {
                Reducer reducer = reducers[i];
                if (reducer.IsConstant && done > 0)
                    continue;
                int taken = reducer.IsConstant ? 1 : block;
                if (reducer.IsFull)
                    reducer.Loop.AddFull(points + done, taken, summary + i, first, step);
                else if (reducer.NeedsLeast)
                    reducer.Loop.AddBounds(points + done, taken, summary + i);
                else
                    reducer.Loop.AddMost(points + done, taken, summary + i);
            }
        }

        return status;
    }

    private readonly struct Reducer(OutputLoop<T, TKernel, TCase> loop, Reduction reduction)
    {
        public readonly OutputLoop<T, TKernel, TCase> Loop = loop;
        public readonly bool IsFull = reduction.IsFull, NeedsLeast = reduction.NeedsLeast, IsConstant = reduction.Output.IsConstant;
    }
}
