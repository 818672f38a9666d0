using CardanSweep.Models;
using CardanSweep.Studies;
using CardanSweep.Studies.Selecting;

namespace CardanSweep.Execution;

/// <summary>Applies the constraints of <c>[select]</c> to a solved batch.</summary>
internal static class Feasibility
{
    /// <summary>A row that failed is not feasible, and counts against no constraint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mark(Selection selection, Batch batch)
    {
        for (int row = 0; row < batch.Count; row++)
            batch.Feasible[row] = batch.Status[row] == CaseStatus.Ok;
        foreach ((int index, Constraint constraint) in selection.Constraints.Index())
        {
            double[] values = (constraint.Column.Kind == ColumnKind.Output ? batch.Outputs : batch.Parameters)[constraint.Column.Index];
            batch.Excluded[index] = 0;
            for (int row = 0; row < batch.Count; row++)
            {
                if (batch.Status[row] == CaseStatus.Ok && !constraint.Holds(values[row]))
                    (batch.Feasible[row], batch.Excluded[index]) = (false, batch.Excluded[index] + 1);
            }
        }
    }
}
