using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>A row per case, with consecutive rows in the lanes. A design is prepared again only when the lanes leave it.</summary>
internal sealed unsafe class CaseSolver<T, TKernel, TCase>(SweepPlan plan) : IBatchSolver
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    private const int RowsBetweenChecks = 1024;

    private readonly KernelHost<T, TKernel, TCase> host = new(plan);
    private readonly Output[] outputs = [.. plan.Study.Columns.Select(column => column.Output)];
    private readonly int cycle = plan.FactorOf(plan.Study.Model.Cycle);
    private readonly AlignedBuffer<CyclePoint<T>> point = new(1);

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
        CyclePoint<T>* current = point.Start;
        T designStatus = 0.0;
        for (long preparedUntil = row; row < end; row += Lanes<T>.Width)
        {
            if (row + Lanes<T>.Width > preparedUntil)
            {
                designStatus = host.Prepare(batch, row, oneDesign: false);
                long leftInDesign = plan.RowsPerDesign - ((batch.FirstRow + row) % plan.RowsPerDesign);
                preparedUntil = row + leftInDesign;
            }

            *current = CyclePoint<T>.At(Lanes<T>.Load(batch.Parameters[cycle], row));
            T status = T.Max(designStatus, host.Solve(current, 1)), sum = 0.0;
            for (int column = 0; column < outputs.Length; column++)
            {
                T value = host.Evaluate(current, outputs[column].Code);
                Lanes<T>.Store(outputs[column].IsSquared ? T.Sqrt(value) : value, batch.Outputs[column], row);
                sum += value;
            }

            Lanes<T>.StoreStatus(T.Max(status, Statuses.UnlessFinite(sum)), batch.Status, row);
        }
    }
}
