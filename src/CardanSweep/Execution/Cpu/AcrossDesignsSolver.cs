using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>
/// A row per design, with one design in each lane and all lanes at the same point of the cycle. No value ever
/// crosses lanes, and the rate is the same whichever parameters are swept, in whatever order.
/// </summary>
internal sealed unsafe class AcrossDesignsSolver<T, TKernel, TCase> : IBatchSolver
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    private readonly KernelHost<T, TKernel, TCase> host;
    private readonly CycleReducer<T, TKernel, TCase> reducer;
    private readonly SummaryColumns columns;
    private readonly AlignedBuffer<CyclePoint<T>> points;
    private readonly int cycleLength, reductions;

    public AcrossDesignsSolver(SweepPlan plan)
    {
        host = new(plan);
        reducer = new(plan, host);
        columns = new(plan);
        reductions = plan.Reductions.Count;
        cycleLength = (int)plan.Study.Space.Cycle.Count;
        points = new(cycleLength);
        for (int i = 0; i < cycleLength; i++)
            points.Start[i] = CyclePoint<T>.At(plan.Study.Space.Cycle[i]);
    }

    [MethodImpl(Jit.Stage)]
    public void Solve(Batch batch, WorkMeter meter)
    {
        for (int row = 0; row < batch.Count; row += Lanes<T>.Width)
        {
            T status = host.Prepare(batch, row, oneDesign: false);
            status = T.Max(status, reducer.Reduce(points.Start, cycleLength, first: 0.0, step: 1));
            columns.Store(new ReadOnlySpan<CycleSummary<T>>(reducer.Summaries, reductions), status, batch, row);
            meter.Add((long)Math.Min(Lanes<T>.Width, batch.Count - row) * cycleLength);
        }
    }

    public void Dispose()
    {
    }
}
