using System.Runtime.InteropServices;
using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Execution;

/// <summary>Consecutive rows as columns. A worker reuses one, and each column has room for a last whole vector.</summary>
internal sealed class Batch(SweepPlan plan, int capacity)
{
    public const int WidestLane = 8;

    public long FirstRow { get; private set; }

    public int Count { get; private set; }

    /// <summary>By <see cref="SweepPlan.Factors"/>.</summary>
    public double[][] Parameters { get; } = Columns(plan.Factors.Count, capacity);

    /// <summary>By <see cref="SweepPlan.Columns"/>. A row that is not <see cref="CaseStatus.Ok"/> holds nothing of meaning.</summary>
    public double[][] Outputs { get; } = Columns(plan.Columns.Count, capacity);

    public CaseStatus[] Status { get; } = new CaseStatus[capacity + WidestLane];

    /// <summary>Empty without <c>[select]</c>.</summary>
    public bool[] Feasible { get; } = new bool[plan.Study.Selection is null ? 0 : capacity];

    /// <summary>The solved rows that break each constraint.</summary>
    public long[] Excluded { get; } = new long[plan.Study.Selection?.Constraints.Count ?? 0];

    public bool HasFailures => MemoryMarshal.AsBytes(Status.AsSpan(0, Count)).ContainsAnyExcept((byte)CaseStatus.Ok);

    /// <summary>Moves to other rows, and solves them.</summary>
    public void Solve(IBatchSolver solver, long firstRow, int count, WorkMeter meter)
    {
        (FirstRow, Count) = (firstRow, count);
        for (int factor = 0; factor < Parameters.Length; factor++)
        {
            plan.Factors[factor].Fill(firstRow, Parameters[factor].AsSpan(0, count));
            Parameters[factor].AsSpan(count, WidestLane).Fill(Parameters[factor][count - 1]);
        }

        solver.Solve(this, meter);
        foreach (RuleCheck check in plan.Checks)
            check.Apply(this);
        for (int column = 0; column < Outputs.Length; column++)
        {
            if (plan.Columns[column].Statistic == Statistic.PeakAt)
                IndicesToCycleValues(Outputs[column]);
        }

        if (plan.Study.Selection is { } selection)
            Feasibility.Mark(selection, this);
    }

    private static double[][] Columns(int count, int capacity) => [.. Enumerable.Range(0, count).Select(_ => new double[capacity + WidestLane])];

    private void IndicesToCycleValues(double[] column)
    {
        for (int row = 0; row < Count; row++)
            column[row] = Status[row] == CaseStatus.Ok ? plan.Study.Space.Cycle[(long)column[row]] : 0;
    }
}
