using CardanSweep.Numerics.Lanes;

namespace CardanSweep.Execution;

/// <summary>One design's summaries, gathered from stretches of its cycle that other lanes or threads solved.</summary>
internal sealed class SplitCycle(SweepPlan plan)
{
    private readonly CycleSummary<ScalarLane>[] summaries = new CycleSummary<ScalarLane>[plan.Reductions.Count];
    private readonly bool[] isConstant = [.. plan.Reductions.Select(reduction => reduction.Output.IsConstant)];
    private double status;
    private bool isEmpty = true;

    /// <summary>Takes a stretch. The first one must begin the cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<CycleSummary<ScalarLane>> stretch, double stretchStatus)
    {
        for (int i = 0; i < summaries.Length; i++)
        {
            if (isEmpty)
                summaries[i] = stretch[i];
            else if (!isConstant[i])
                summaries[i].Merge(stretch[i]);
        }

        status = isEmpty ? stretchStatus : Math.Max(status, stretchStatus);
        isEmpty = false;
    }

    /// <summary>Stores the row, and is then ready for another design.</summary>
    public void Finish(SummaryColumns columns, Batch batch, int row)
    {
        columns.Store<ScalarLane>(summaries, status, batch, row);
        isEmpty = true;
    }
}
