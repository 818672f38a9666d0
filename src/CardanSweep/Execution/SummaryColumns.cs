using CardanSweep.Models;
using CardanSweep.Numerics;
using CardanSweep.Studies;

namespace CardanSweep.Execution;

/// <summary>Turns the summaries of whole cycles into a batch's columns.</summary>
internal sealed class SummaryColumns(SweepPlan plan)
{
    private readonly Reduction[] reductions = [.. plan.Reductions];
    private readonly Statistic[] statistics = [.. plan.Columns.Select(column => column.Statistic)];
    private readonly double cycleLength = plan.Study.Space.Cycle.Count;

    /// <summary>Stores one row per lane, from <paramref name="row"/> on.</summary>
    [MethodImpl(Jit.Stage)]
    public void Store<T>(ReadOnlySpan<CycleSummary<T>> summaries, T status, Batch batch, int row)
        where T : unmanaged, ILane<T>
    {
        for (int i = 0; i < reductions.Length; i++)
        {
            Output output = reductions[i].Output;
            status = T.Max(status, summaries[i].Status);
            foreach (int column in reductions[i].Columns)
            {
                T value = summaries[i].Read(statistics[column], reductions[i].HoldsSquares, output.IsConstant ? 1 : cycleLength);
                Lanes<T>.Store(value, batch.Outputs[column], row);
            }
        }

        Lanes<T>.StoreStatus(status, batch.Status, row);
    }
}
