using System.Runtime.InteropServices;
using CardanSweep.Models;
using CardanSweep.Numerics;
using CardanSweep.Numerics.Lanes;
using CardanSweep.Studies.Grids;

namespace CardanSweep.Execution.Cpu;

/// <summary>
/// A row per design, for few designs or long cycles: all lanes hold one design, at neighbouring points of its cycle.
/// The cycle passes through a window, which a group of designs shares.
/// </summary>
internal sealed unsafe class AlongCycleSolver<T, TKernel, TCase> : IBatchSolver
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    private const int WindowLength = 4096, GroupSize = 64;

    private readonly KernelHost<T, TKernel, TCase> host;
    private readonly CycleReducer<T, TKernel, TCase> reducer;
    private readonly SummaryColumns columns;
    private readonly Factor cycle;
    private readonly SplitCycle[] group;
    private readonly CycleSummary<ScalarLane>[] stretch;
    private readonly double[] values = new double[WindowLength];
    private readonly AlignedBuffer<CyclePoint<T>> points = new((WindowLength / Lanes<T>.Width) + Lanes<T>.Width);
    private readonly T laneNumbers = Lanes<T>.Load([0, 1, 2, 3, 4, 5, 6, 7], 0);
    private long windowStart = -1;

    public AlongCycleSolver(SweepPlan plan)
    {
        host = new(plan);
        reducer = new(plan, host);
        columns = new(plan);
        cycle = new(plan.Study.Model.Cycle, plan.Study.Space.Cycle, 1);
        group = [.. Enumerable.Range(0, GroupSize).Select(_ => new SplitCycle(plan))];
        stretch = new CycleSummary<ScalarLane>[plan.Reductions.Count];
    }

    public void Solve(Batch batch, WorkMeter meter)
    {
        for (int firstRow = 0; firstRow < batch.Count; firstRow += GroupSize)
        {
            int designs = Math.Min(GroupSize, batch.Count - firstRow);
            for (long start = 0; start < cycle.Axis.Count; start += WindowLength)
            {
                int length = (int)Math.Min(WindowLength, cycle.Axis.Count - start);
                if (start != windowStart)
                    MoveWindow(start, length);
                for (int design = 0; design < designs; design++)
                    SolveWindow(batch, firstRow + design, length, group[design]);
                meter.Add((long)designs * length);
            }

            for (int design = 0; design < designs; design++)
                group[design].Finish(columns, batch, firstRow + design);
        }
    }

    public void Dispose()
    {
    }

    /// <summary>Whole vectors first; then each point that is left over, in all lanes.</summary>
    [MethodImpl(Jit.Stage)]
    private void MoveWindow(long start, int length)
    {
        windowStart = start;
        cycle.Fill(start, values.AsSpan(0, length));
        CyclePoint<T>* point = points.Start;
        int next = 0;
        for (; next + Lanes<T>.Width <= length; next += Lanes<T>.Width)
            *point++ = CyclePoint<T>.At(Lanes<T>.Load(values, next));
        for (; next < length; next++)
            *point++ = CyclePoint<T>.At(values[next]);
    }

    private void SolveWindow(Batch batch, int row, int length, SplitCycle design)
    {
        T status = host.Prepare(batch, row, oneDesign: true);
        (int vectors, int leftOver) = Math.DivRem(length, Lanes<T>.Width);
        if (vectors > 0)
            Gather(design, Lanes<T>.Width, T.Max(status, reducer.Reduce(points.Start, vectors, laneNumbers + windowStart, Lanes<T>.Width)));
        if (leftOver > 0)
            Gather(design, 1, T.Max(status, reducer.Reduce(points.Start + vectors, leftOver, windowStart + length - leftOver, 1)));
    }

    [MethodImpl(Jit.Stage)]
    private void Gather(SplitCycle design, int lanes, T status)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            Span<double> fields = MemoryMarshal.Cast<CycleSummary<ScalarLane>, double>(stretch.AsSpan());
            for (int field = 0; field < fields.Length; field++)
                fields[field] = Lanes<T>.At(ref ((T*)reducer.Summaries)[field], lane);
            design.Add(stretch, Lanes<T>.At(ref status, lane));
        }
    }
}
