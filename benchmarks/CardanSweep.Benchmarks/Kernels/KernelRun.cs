using System.Diagnostics;
using CardanSweep.Execution;
using CardanSweep.Execution.Cpu;

namespace CardanSweep.Benchmarks.Kernels;

/// <summary>A small study solved on one core, from its parameters to its columns in memory, with no file.</summary>
internal sealed class KernelRun : IDisposable
{
    private readonly SweepPlan plan;
    private readonly IBatchSolver solver;
    private readonly WorkMeter meter = new(CancellationToken.None);

    public KernelRun(string study, CpuBackend backend)
    {
        plan = new(Study.Parse(study).Definition);
        solver = backend.CreateSolver(plan, worker: 0);
        Batch = new(plan, plan.Layout.RowsPerBatch);
    }

    public Batch Batch { get; }

    public void Solve()
    {
        for (long row = 0; row < plan.Layout.Rows; row += Batch.Count)
            Batch.Solve(solver, row, (int)Math.Min(plan.Layout.RowsPerBatch, plan.Layout.Rows - row), meter);
    }

    /// <summary>The best rate within about a second.</summary>
    public double CasesPerSecond()
    {
        double best = double.MaxValue;
        var total = Stopwatch.StartNew();
        for (int runs = 0; runs < 3 || total.Elapsed.TotalSeconds < 1; runs++)
        {
            long start = Stopwatch.GetTimestamp();
            Solve();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return plan.Study.Space.Cases / best;
    }

    public void Dispose() => solver.Dispose();
}
