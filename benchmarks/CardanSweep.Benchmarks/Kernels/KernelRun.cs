using CardanSweep.Execution;
using CardanSweep.Execution.Cpu;

namespace CardanSweep.Benchmarks.Kernels;

/// <summary>A small study solved on one core, from its parameters to its columns in memory, with no file.</summary>
internal sealed class KernelRun : IDisposable
{
    private readonly SweepPlan plan;
    private readonly IBatchSolver solver;
    private readonly WorkMeter meter = new(CancellationToken.None);

    public KernelRun(string study, CpuBackend backend, Method method = Method.Auto)
    {
        plan = new(Study.Parse(study).Definition, method);
        solver = backend.CreateSolver(plan, worker: 0);
        Batch = new(plan, plan.Layout.RowsPerBatch);
    }

    public Batch Batch { get; }

    public void Solve()
    {
        for (long row = 0; row < plan.Layout.Rows; row += Batch.Count)
            Batch.Solve(solver, row, (int)Math.Min(plan.Layout.RowsPerBatch, plan.Layout.Rows - row), meter);
    }

    public double CasesPerSecond() => plan.Study.Space.Cases / Timing.BestSeconds(Solve);

    public void Dispose() => solver.Dispose();
}
