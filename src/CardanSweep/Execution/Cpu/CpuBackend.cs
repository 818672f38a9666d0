using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CardanSweep.Models;
using CardanSweep.Numerics;
using CardanSweep.Numerics.Lanes;
using CardanSweep.Studies;

namespace CardanSweep.Execution.Cpu;

/// <summary>The processor, with <paramref name="width"/> cases in each instruction.</summary>
internal sealed class CpuBackend(string name, int width) : IBackend
{
    /// <summary>A longer cycle's points would not stay in the second-level cache.</summary>
    private const int LongestCycleAcrossDesigns = 2048;

    /// <summary>The widest vector that the hardware accelerates. A wider one would run, but in software.</summary>
    public static int WidestAccelerated => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    public string Name => name;

    public string Detail => $"{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}, {Text.Count(width, "lane")}";

    public static CpuBackend Scalar() => new("scalar", 1);

    public static CpuBackend Simd(int? width = null) => new("simd", width ?? WidestAccelerated);

    public static IBatchSolver CreateSolver<T>(SweepPlan plan)
        where T : unmanaged, ILane<T> => plan.Kernel.Family.Bind(new SolverFactory<T>(plan));

    public IBatchSolver CreateSolver(SweepPlan plan, int worker) => width switch
    {
        8 => CreateSolver<Lane512>(plan),
        4 => CreateSolver<Lane256>(plan),
        2 => CreateSolver<Lane128>(plan),
        _ => CreateSolver<ScalarLane>(plan),
    };

    public void Dispose()
    {
    }

    private sealed class SolverFactory<T>(SweepPlan plan) : IKernelUser<T, CpuMemory<T>, IBatchSolver>
        where T : unmanaged, ILane<T>
    {
        public IBatchSolver Use<TKernel, TCase>()
            where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
            where TCase : unmanaged
        {
            DesignSpace space = plan.Study.Space;
            if (plan.Study.Rows == RowKind.Cases)
                return new CaseSolver<T, TKernel, TCase>(plan);
            return space.Cycle.Count > LongestCycleAcrossDesigns || (space.Designs < Batch.WidestLane && space.Cycle.Count > space.Designs)
                ? new AlongCycleSolver<T, TKernel, TCase>(plan)
                : new AcrossDesignsSolver<T, TKernel, TCase>(plan);
        }
    }
}
