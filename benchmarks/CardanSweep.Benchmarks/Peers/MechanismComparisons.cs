using CardanSweep.Benchmarks.Kernels;
using CardanSweep.Execution.Cpu;

namespace CardanSweep.Benchmarks.Peers;

/// <summary>The transmission's and the linkage's kernels beside the same formulas in NumPy, on one core.</summary>
internal static class MechanismComparisons
{
    public static IEnumerable<Finding> All(Workbench _)
    {
        foreach (string model in (string[])["double-cardan", "four-bar"])
        {
            double[] peer = Workbench.NumPy("mechanisms.py", model, $"{KernelStudies.MechanismDesigns}").Numbers();
            using var run = new KernelRun(KernelStudies.All[model], CpuBackend.Simd());
            Finding.RequireSame(model, run.Checksum(), peer[1]);
            yield return Finding.Rates($"`{model}` kernel, one core", run.CasesPerSecond(), "NumPy", peer[0], atLeast: 10);
            double bytes = run.BytesAllocatedPerCase();
            yield return new($"`{model}` kernel, allocated", $"{bytes:F3} B per case", "", "", "< 0.01", bytes < 0.01);
        }
    }
}
