using System.Runtime.CompilerServices;
using CardanSweep.Benchmarks.Kernels;
using CardanSweep.Execution;
using CardanSweep.Execution.Cpu;
using CardanSweep.Numerics;
using CardanSweep.Numerics.Lanes;

namespace CardanSweep.Benchmarks.Peers;

/// <summary>The kernels' arithmetic beside the most that a core can do.</summary>
internal static class PeakComparisons
{
    private const int Chains = 12, Steps = 1_000_000;

    public static IEnumerable<Finding> All(Workbench _)
    {
        yield return Share("Condensed kernel", KernelStudies.All["cardan peaks"], Method.Condensed);
        yield return Share("Full kernel", KernelStudies.JointPeaks(2), Method.Full);
        yield return Share("`double-cardan` kernel", KernelStudies.All["double-cardan"], Method.Auto);
        yield return Share("`four-bar` kernel", KernelStudies.All["four-bar"], Method.Auto);
    }

    private static Finding Share(string what, string study, Method method)
    {
        using KernelRun counted = new(study, CpuBackend.CreateSolver<CountingLane>, method), timed = new(study, CpuBackend.Simd(), method);
        CountingLane.Operations = 0;
        counted.Solve();
        double perCase = (double)CountingLane.Operations / Study.Parse(study).Cases, ours = perCase * timed.CasesPerSecond(), peak = Peak();
        return new($"{what}, {perCase:F0} operations a case", $"{ours / 1e9:F0} GFLOP/s", $"the core's peak, {peak / 1e9:F0} GFLOP/s", Text.Number(ours / peak, 2));
    }

    private static double Peak() => CpuBackend.WidestAccelerated switch
    {
        8 => Peak<Lane512>(),
        4 => Peak<Lane256>(),
        2 => Peak<Lane128>(),
        _ => Peak<ScalarLane>(),
    };

    private static double Peak<T>()
        where T : unmanaged, ILane<T> => 2.0 * Chains * Steps * Lanes<T>.Width / Timing.BestSeconds(() => MultiplyAndAdd<T>(0.5));

    /// <summary>Enough independent chains to fill every pipe.</summary>
    [MethodImpl(Jit.Stage)]
    private static T MultiplyAndAdd<T>(T x)
        where T : unmanaged, ILane<T>
    {
        T a = 1.0, b = 2.0, c = 3.0, d = 4.0, e = 5.0, f = 6.0, g = 7.0, h = 8.0, i = 9.0, j = 10.0, k = 11.0, l = 12.0;
        for (int step = 0; step < Steps; step++)
        {
            (a, b, c, d) = (T.MulAdd(x, x, a), T.MulAdd(x, x, b), T.MulAdd(x, x, c), T.MulAdd(x, x, d));
            (e, f, g, h) = (T.MulAdd(x, x, e), T.MulAdd(x, x, f), T.MulAdd(x, x, g), T.MulAdd(x, x, h));
            (i, j, k, l) = (T.MulAdd(x, x, i), T.MulAdd(x, x, j), T.MulAdd(x, x, k), T.MulAdd(x, x, l));
        }

        return a + b + c + d + e + f + g + h + i + j + k + l;
    }
}
