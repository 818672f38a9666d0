using CardanSweep.Benchmarks.Kernels;
using CardanSweep.Execution.Cpu;

namespace CardanSweep.Benchmarks.Peers;

/// <summary>The joint beside vectorised C, and beside a dense solve.</summary>
internal static class JointComparisons
{
    public const string BillionFile = "configs/billion.toml";

    public static double BillionCases => Study.Load(BillionFile).Cases;

    public static IEnumerable<Finding> Billion(Workbench bench)
    {
        double[] seconds = Command.Race(bench.Yardstick, bench.Run(BillionFile));
        Finding.RequireSame("billion.toml", bench.Query("fsum(r2_peak_N + r5_peak_N + ra_peak_N)"), bench.Yardstick.Numbers()[1]);
        yield return Finding.Rates("`billion.toml`", BillionCases / seconds[1], "C yardstick", BillionCases / seconds[0], atLeast: 0.5);
        yield return Finding.Memory("`billion.toml`", bench.Run(BillionFile).PeakMebibytes());
    }

    /// <summary>Splits the lead over a dense solve into the method's share and the vectors' share.</summary>
    public static IEnumerable<Finding> Lead(Workbench bench)
    {
        double lapack = Workbench.NumPy("dense_solve.py").Numbers()[0];
        using KernelRun scalar = new(KernelStudies.All["cardan peaks"], CpuBackend.Scalar()), simd = new(KernelStudies.All["cardan peaks"], CpuBackend.Simd());
        double scalarRate = scalar.CasesPerSecond();
        yield return Finding.Rates("`billion.toml`, one core", BillionCases / Command.Race(bench.Run(BillionFile, "--threads", "1"))[0], "NumPy's 47×47 solve", lapack);
        yield return Finding.Rates("Condensed kernel, `scalar`", scalarRate, "NumPy's 47×47 solve", lapack);
        yield return Finding.Rates("Condensed kernel, `simd`", simd.CasesPerSecond(), "`scalar`", scalarRate);
    }
}
