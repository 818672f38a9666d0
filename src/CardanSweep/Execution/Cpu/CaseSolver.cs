using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>A row per case, with consecutive rows in the lanes. A design is prepared again only when the lanes leave it.</summary>
internal sealed unsafe class CaseSolver<T, TKernel, TCase> : IBatchSolver
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    private const int RowsBetweenChecks = 1024;

    private readonly KernelHost<T, TKernel, TCase> host;
    private readonly OutputLoop<T, TKernel, TCase>[] outputs;
    private readonly AlignedBuffer<CyclePoint<T>> points = new(KernelHost<T, TKernel, TCase>.LargestBlock);
    private readonly AlignedBuffer<T> sums = new(KernelHost<T, TKernel, TCase>.LargestBlock);
    private readonly long rowsPerDesign;
    private readonly int cycle;

    public CaseSolver(SweepPlan plan)
    {
        host = new(plan);
        for (int i = 0; i < host.BlockSize; i++)
            points.Start[i] = new(0.0, 1.0, 0.0);
        outputs = [.. plan.Columns.Select(column => OutputLoop<T, TKernel, TCase>.For(host, column.Output, plan))];
        (rowsPerDesign, cycle) = (plan.RowsPerDesign, plan.FactorOf(plan.Study.Model.Cycle));
    }

    public void Solve(Batch batch, WorkMeter meter)
    {
        for (int row = 0; row < batch.Count; row += RowsBetweenChecks)
        {
            int end = Math.Min(row + RowsBetweenChecks, batch.Count);
            SolveRows(batch, row, end);
            meter.Add(end - row);
        }
    }

    public void Dispose()
    {
    }

    [MethodImpl(Jit.Stage)]
    private void SolveRows(Batch batch, int row, int end)
    {
        while (row < end)
        {
            // A vector that straddles two designs is a run of its own.
            T status = host.Prepare(batch, row, oneDesign: false);
            long leftInDesign = rowsPerDesign - ((batch.FirstRow + row) % rowsPerDesign);
            long vectors = Math.Clamp(leftInDesign / Lanes<T>.Width, 1, (end - row + Lanes<T>.Width - 1) / Lanes<T>.Width);
            for (int block; vectors > 0; vectors -= block, row += block * Lanes<T>.Width)
            {
                block = (int)Math.Min(vectors, host.BlockSize);
                SolveBlock(batch, row, block, status);
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private void SolveBlock(Batch batch, int row, int vectors, in T designStatus)
    {
        for (int i = 0; i < vectors; i++)
        {
            // Many designs at one angle need its cosine once.
            T value = Lanes<T>.Load(batch.Parameters[cycle], row + (i * Lanes<T>.Width));
            if (!Lanes<T>.HaveSameBits(value, points.Start[i].Value))
                points.Start[i] = CyclePoint<T>.At(value);
            sums.Start[i] = 0.0;
        }

        host.Solve<On>(points.Start, vectors);
        for (int column = 0; column < outputs.Length; column++)
            outputs[column].Store(points.Start, vectors, batch.Outputs[column], row, sums.Start);
        for (int i = 0; i < vectors; i++)
            Lanes<T>.StoreStatus(T.Max(T.Max(designStatus, host.Statuses[i]), Statuses.UnlessFinite(sums.Start[i])), batch.Status, row + (i * Lanes<T>.Width));
    }
}
